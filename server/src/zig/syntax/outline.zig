//! Zig's own parser as WebAssembly. It flattens `std.zig.Ast` into the few kinds of node that
//! syntax.ts reads; all that they mean is worked out there.
const std = @import("std");
const Ast = std.zig.Ast;
const Index = Ast.Node.Index;
const Optional = Ast.Node.OptionalIndex;

/// In the order of `Form` in forms.ts, which lists each one's name and children.
const Form = enum(u32) { none, other, container, field, constant, variable, function, parameter, block, @"test", identifier, string, number, enum_literal, member, call, builtin, optional, pointer, slice, array, error_union, struct_init, entry, array_init, @"return", @"break", assign, prefix, postfix, binary, index, @"if", @"switch", @"for", capture, case, @"while", @"continue", destructure };

/// What lies deeper is left out, which bounds all recursion over the result.
const max_depth = 200;

/// A file with more errors is no Zig that we know.
const max_errors = 100;

/// The words of a node, as `Slot` in syntax.ts has them.
const Slot = struct {
    const info = 0;
    const name_start = 3;
    const next = 4;
    const count = 6;
};
const name_length_shift = 9;

var first_node: usize = undefined;
var arena: std.heap.ArenaAllocator = .init(std.heap.wasm_allocator);
var source: [:0]u8 = undefined;
var tree: Ast = undefined;
var out: std.ArrayList(u32) = .empty;

/// What the source mentions; see mentions.zig.
export fn scan() [*]u32 {
    return @import("mentions.zig").scan(arena.allocator(), source) catch @trap();
}

/// Drops the last result, and gives the place for a source of this length.
export fn reserve(length: u32) [*]u8 {
    _ = arena.reset(.retain_capacity);
    source = arena.allocator().allocSentinel(u8, length, 0) catch @trap();
    return source.ptr;
}

/// The result's length, the number of errors and their offsets, then the nodes, parents first.
/// Null when braces are unbalanced, because any declaration may then lie in the wrong container.
export fn outline() ?[*]u32 {
    tree = Ast.parse(arena.allocator(), source, .zig) catch @trap();
    const tags = tree.tokens.items(.tag);
    if (std.mem.countScalar(std.zig.Token.Tag, tags, .l_brace) != std.mem.countScalar(std.zig.Token.Tag, tags, .r_brace)) return null;
    if (tree.errors.len > max_errors) return null;
    out = .empty;
    put(&.{ 0, tree.errors.len });
    for (tree.errors) |fault| put(&.{tree.tokenStart(@min(fault.token + @intFromBool(fault.token_is_prev), tags.len - 1))});
    first_node = out.items.len;
    put(&.{ @intFromEnum(Form.container), 0, source.len, 0, 0, 0 });
    const root: Record = .{ .at = first_node, .depth = 0 };
    root.addAll(tree.rootDecls());
    root.close();
    out.items[0] = out.items.len;
    return out.items.ptr;
}

fn put(words: []const u32) void {
    out.appendSlice(arena.allocator(), words) catch @trap();
}

fn tokenEnd(token: Ast.TokenIndex) u32 {
    return tree.tokenStart(token) + tree.tokenSlice(token).len;
}

fn numberAt(at: usize) u32 {
    return (at - first_node) / Slot.count;
}

/// One node that is being written.
const Record = struct {
    at: usize,
    depth: u32,

    /// Starts a child, which `close` ends.
    fn open(self: Record, first: Ast.TokenIndex, last: Ast.TokenIndex) Record {
        put(&.{ @intFromEnum(Form.other), tree.tokenStart(first), tokenEnd(last), 0, 0, numberAt(self.at) });
        return .{ .at = out.items.len - Slot.count, .depth = self.depth + 1 };
    }

    fn close(self: Record) void {
        out.items[self.at + Slot.next] = numberAt(out.items.len);
    }

    fn is(self: Record, form: Form, name: ?Ast.TokenIndex, children: []const Optional) void {
        out.items[self.at + Slot.info] = @intFromEnum(form);
        if (name) |token| {
            out.items[self.at + Slot.info] |= tree.tokenSlice(token).len << name_length_shift;
            out.items[self.at + Slot.name_start] = tree.tokenStart(token);
        }
        for (children) |one| node(self, one);
        self.close();
    }

    fn addAll(self: Record, children: []const Index) void {
        for (children) |one| node(self, one.toOptional());
    }
};

fn node(parent: Record, optional: Optional) void {
    const index = optional.unwrap() orelse return put(&.{ @intFromEnum(Form.none), 0, 0, 0, numberAt(out.items.len) + 1, numberAt(parent.at) });
    const main = tree.nodeMainToken(index);
    if (parent.depth >= max_depth) return parent.open(main, main).close();
    const record = parent.open(tree.firstToken(index), tree.lastToken(index));
    defer record.close();
    const data = tree.nodeData(index);
    var buffer: [2]Index = undefined;
    if (tree.fullContainerDecl(&buffer, index)) |it| {
        const is_tagged = it.ast.enum_token != null or it.ast.arg != .none;
        if (is_tagged and tree.tokenTag(main) == .keyword_union) {
            record.is(.container, main + 1, &.{if (it.ast.enum_token == null) it.ast.arg else .none});
        } else record.is(.container, main, &.{});
        record.addAll(it.ast.members);
    } else if (tree.fullContainerField(index)) |it| {
        record.is(.field, if (it.ast.tuple_like) null else it.ast.main_token, &.{ it.ast.type_expr, it.ast.value_expr });
    } else if (tree.fullVarDecl(index)) |it| {
        record.is(if (tree.tokenTag(main) == .keyword_const) .constant else .variable, main + 1, &.{ it.ast.type_node, it.ast.init_node });
    } else if (tree.fullFnProto(buffer[0..1], index)) |it| {
        const body: Optional = if (tree.nodeTag(index) == .fn_decl) data.node_and_node[1].toOptional() else .none;
        record.is(.function, it.name_token, &.{ it.ast.return_type, body });
        // The iterator trusts the tokens, which only a prototype without errors deserves.
        if (hasErrorIn(it.lparen, if (body.unwrap()) |block| tree.nodeMainToken(block) else tree.lastToken(index))) return;
        var parameters = it.iterate(&tree);
        while (parameters.next()) |parameter| {
            const name = parameter.name_token orelse main;
            record.open(name, name).is(.parameter, parameter.name_token, &.{.fromOptional(parameter.type_expr)});
        }
    } else if (tree.blockStatements(&buffer, index)) |statements| {
        record.is(.block, if (tree.isTokenPrecededByTags(main, &.{ .identifier, .colon })) main - 2 else null, &.{});
        record.addAll(statements);
    } else if (tree.fullCall(buffer[0..1], index)) |it| {
        record.is(.call, null, &.{it.ast.fn_expr.toOptional()});
        record.addAll(it.ast.params);
    } else if (tree.builtinCallParams(&buffer, index)) |arguments| {
        record.is(.builtin, main, &.{});
        record.addAll(arguments);
    } else if (tree.fullPtrType(index)) |it| {
        const parts = [_]Optional{ it.ast.child_type.toOptional(), it.ast.sentinel, it.ast.align_node };
        record.is(if (it.size == .one) .pointer else if (it.size == .slice) .slice else .other, it.const_token, &parts);
    } else if (tree.fullArrayType(index)) |it| {
        record.is(.array, null, &.{ it.ast.elem_type.toOptional(), it.ast.elem_count.toOptional() });
    } else if (tree.fullStructInit(&buffer, index)) |it| {
        record.is(.struct_init, null, &.{it.ast.type_expr});
        for (it.ast.fields) |value| {
            const name = tree.firstToken(value) - 2;
            record.open(name, tree.lastToken(value)).is(.entry, name, &.{value.toOptional()});
        }
    } else if (tree.fullArrayInit(&buffer, index)) |it| {
        record.is(.array_init, null, &.{it.ast.type_expr});
        record.addAll(it.ast.elements);
    } else if (tree.fullIf(index)) |it| {
        record.is(.@"if", captureName(it.payload_token), &.{ it.ast.cond_expr.toOptional(), it.ast.then_expr.toOptional(), it.ast.else_expr });
    } else if (tree.fullSwitch(index)) |it| {
        record.is(.@"switch", it.label_token, &.{it.ast.condition.toOptional()});
        record.addAll(it.ast.cases);
    } else if (tree.fullSwitchCase(index)) |it| {
        record.is(.case, captureName(it.payload_token), &.{it.ast.target_expr.toOptional()});
        record.addAll(it.ast.values);
    } else if (tree.fullWhile(index)) |it| {
        record.is(.@"while", captureName(it.payload_token), &.{ it.ast.cond_expr.toOptional(), it.ast.then_expr.toOptional(), it.ast.else_expr, it.ast.cont_expr });
    } else if (tree.fullFor(index)) |it| {
        record.is(.@"for", null, &.{ it.ast.then_expr.toOptional(), it.ast.else_expr });
        var name = it.payload_token;
        for (it.ast.inputs) |input| {
            if (tree.tokenTag(name) == .asterisk) name += 1;
            const is_named = tree.tokenTag(name) == .identifier;
            record.open(tree.firstToken(input), tree.lastToken(input)).is(.capture, if (is_named) name else null, &.{input.toOptional()});
            if (is_named and tree.tokenTag(name + 1) == .comma) name += 2;
        }
    } else if (tree.fullSlice(index)) |it| {
        record.is(.postfix, main, &.{ it.ast.sliced.toOptional(), it.ast.start.toOptional(), it.ast.end });
    } else switch (tree.nodeTag(index)) {
        .identifier => record.is(.identifier, main, &.{}),
        .string_literal, .multiline_string_literal => record.is(.string, null, &.{}),
        .number_literal => record.is(.number, main, &.{}),
        .enum_literal => record.is(.enum_literal, main, &.{}),
        .field_access => record.is(.member, data.node_and_token[1], &.{data.node_and_token[0].toOptional()}),
        .optional_type => record.is(.optional, null, &.{data.node.toOptional()}),
        .error_union => record.is(.error_union, null, &.{data.node_and_node[1].toOptional()}),
        .test_decl => record.is(.@"test", null, &.{data.opt_token_and_node[1].toOptional()}),
        .@"return" => record.is(.@"return", null, &.{data.opt_node}),
        .@"break" => record.is(.@"break", data.opt_token_and_opt_node[0].unwrap(), &.{data.opt_token_and_opt_node[1]}),
        .@"continue" => record.is(.@"continue", data.opt_token_and_opt_node[0].unwrap(), &.{data.opt_token_and_opt_node[1]}),
        .@"try", .@"comptime", .@"nosuspend", .address_of, .negation => record.is(.prefix, main, &.{data.node.toOptional()}),
        .grouped_expression => record.is(.prefix, main, &.{data.node_and_token[0].toOptional()}),
        .unwrap_optional => record.is(.postfix, main, &.{data.node_and_token[0].toOptional()}),
        .deref => record.is(.postfix, main, &.{data.node.toOptional()}),
        // These mean nothing to us, but a call or a path may stand inside them.
        .@"defer", .bool_not, .bit_not, .negation_wrap => record.is(.other, null, &.{data.node.toOptional()}),
        .@"errdefer" => record.is(.other, null, &.{data.opt_token_and_node[1].toOptional()}),
        .assign_destructure => {
            const it = tree.assignDestructure(index);
            record.is(.destructure, null, &.{it.ast.value_expr.toOptional()});
            record.addAll(it.ast.variables);
        },
        .for_range => record.is(.other, null, &.{ data.node_and_opt_node[0].toOptional(), data.node_and_opt_node[1] }),
        .less_than, .greater_than, .less_or_equal, .greater_or_equal, .array_mult, .switch_range, .add_wrap, .sub_wrap, .mul_wrap, .add_sat, .sub_sat, .mul_sat, .shl_sat => record.addAll(&data.node_and_node),
        .assign_add, .assign_sub, .assign_mul, .assign_div, .assign_mod, .assign_shl, .assign_shr, .assign_bit_and, .assign_bit_or, .assign_bit_xor, .assign_add_wrap, .assign_sub_wrap, .assign_mul_wrap, .assign_add_sat, .assign_sub_sat, .assign_mul_sat, .assign_shl_sat => record.addAll(&data.node_and_node),
        .assign, .array_access, .equal_equal, .bang_equal, .bool_and, .bool_or, .@"catch", .@"orelse", .add, .sub, .mul, .div, .mod, .shl, .shr, .bit_and, .bit_or, .bit_xor, .array_cat => |tag| {
            record.is(if (tag == .assign) .assign else if (tag == .array_access) .index else .binary, main, &.{});
            record.addAll(&data.node_and_node);
        },
        else => {},
    }
}

/// The name in `|name|` or `|*name|`.
fn captureName(payload: ?Ast.TokenIndex) ?Ast.TokenIndex {
    const token = payload orelse return null;
    return token + @intFromBool(tree.tokenTag(token) == .asterisk);
}

fn hasErrorIn(first: Ast.TokenIndex, last: Ast.TokenIndex) bool {
    for (tree.errors) |fault| if (fault.token >= first and fault.token <= last) return true;
    return false;
}
