// Ways in which real code names a field or tag, for the judge of renames. Each is the body of a function that returns
// a number other than 0. `ask` marks the forms in which a rename may have doubts.

/** `T` is a struct type, `v` a value of it, and `f` its field. `O` is another type with a field `o` of the same name. */
export const FIELD_FORMS = [
  "return v.f;",
  "const p = &v; return p.f;",
  'return @field(v, "f");',
  "const maybe: ?T = v; if (maybe) |x| return x.f; unreachable;",
  "const all = [_]T{v}; for (&all) |*x| return x.f; unreachable;",
  "var x: T = v; x = .{ .f = x.f }; return x.copy().f;",
  "const u: union(enum) { a: T, b } = .{ .a = v }; return switch (u) { .a => |x| x.f, .b => unreachable };",
  "const x = @as(?T, null) orelse v; return x.f;",
  "var l: std.ArrayList(T) = .empty; try l.append(gpa, .{ .f = v.f }); return l.items[0].f;",
  "var l: std.MultiArrayList(T) = .empty; try l.append(gpa, v); return l.items(.f)[0];",
  "var m: std.AutoHashMap(u8, T) = .init(gpa); try m.put(1, v); return m.get(1).?.f;",
  "const l = try gpa.dupe(T, &.{.{ .f = v.f }}); var it = std.mem.reverseIterator(l); return it.next().?.f;",
  "const l = try gpa.realloc(try gpa.dupe(T, &.{v}), 2); return l[0].f;",
  "const x: T, const y: O = .{ .{ .f = v.f }, .{ .o = 1 } }; return x.f + y.o;",
  "const x, const y = .{ v, O{} }; return x.f + y.o;",
  "inline for (.{ v, v }) |x| if (x.f > 0) return x.f; unreachable;",
  "const G = struct { fn get§(x: anytype) u32 { return x.f; } }; return G.get§(v);",
  "const G = struct { fn Box§(comptime X: type) type { return struct { x: X, fn get(b: @This()) u32 { return b.x.f; } }; } }; return (G.Box§(T){ .x = v }).get();",
  "const u: union(enum) { a: O, b: O } = .{ .a = .{} }; return v.f + switch (u) { inline else => |x| x.o };",
  'const N = struct { const Args = O; }; const x: @field(N, "Args") = .{ .o = 1 }; return v.f + x.o;',
  "const own = .{ .o = 1 }; return v.f + own.o;",
  "ask const l = try gpa.dupe(T, &.{v}); var it = std.mem.window(T, l, 1, 1); return it.next().?[0].f;",
  "ask var q: std.PriorityQueue(T, void, struct { fn order(_: void, _: T, _: T) std.math.Order { return .eq; } }.order) = .empty; try q.push(gpa, .{ .f = v.f }); return q.peek().?.f;",
  'ask return (try std.zon.parse.fromSlice(T, gpa, ".{ .f = 7 }", null, .{})).f;',
  'ask const x: struct { o: u8 = 1 } = .{}; return @intCast(std.fmt.count("{[o]d}", x) + std.meta.fieldIndex(T, "f").?);',
  "ask const x = if (comptime gpa_is_set) v else O{}; return x.f;",
];

/** `E` is an enum, `v` a value of it, and `f` its tag. `U` is a union with the same names. */
export const TAG_FORMS = [
  "return if (v == .f and v == E.f) 1 else 0;",
  "const a: std.EnumArray(E, u32) = .initDefault(0, .{ .f = 1 }); return a.get(.f);",
  "var s: std.EnumSet(E) = .initMany(&.{.f}); s.insert(.f); return @intFromBool(s.contains(v));",
  "try std.testing.expectEqual(.f, v); return 1;",
  "var m: std.EnumMap(enum { o }, E) = .{}; m.putUninitialized(.o).* = .f; return @intFromBool(m.get(.o) == v);",
  "inline for (.{.f}) |tag| if (v == tag) return 1; return 0;",
  "const tag: std.meta.Tag(union(enum) { o }) = .o; return @intFromEnum(tag) + switch (v) { .f => @as(u32, 1), else => 0 };",
  "const s: std.enums.EnumFieldStruct(E, u32, 0) = .{ .f = 1 }; return s.f;",
  "ask const labels = .{ .f = 1 }; return @field(labels, @tagName(v));",
  "ask const Labels = struct { f: u32 = 1 }; return @field(Labels{}, @tagName(v));",
  'ask return @intFromBool(std.meta.stringToEnum(E, "f") == v);',
  'ask return @intFromBool(std.mem.eql(u8, @tagName(v), "f"));',
];
