//! Rewrites ZON documents with `std.zon.Serializer`. Standard input holds pairs of length-prefixed
//! frames, a `Request` as JSON and a document. Each answer is a frame too, of length -1 for an error.
const std = @import("std");
const Serializer = std.zon.Serializer;
const Zoir = std.zig.Zoir;

const is_17 = @import("builtin").zig_version.minor >= 17;

const Request = struct {
    /// `any` walks the document itself; the others read it as a Zig type first.
    as: enum { any, config, nested, double, uri } = .any,
    whitespace: bool = true,
    style: enum { fields, wrap, flat } = .fields,
    codepoints: Serializer.EmitCodepointLiterals = .never,
    stringsAsContainers: bool = false,
    multiline: bool = false,
    escapeNonAscii: bool = false,
    depth: usize = 100,
};

const Config = struct {
    name: []const u8,
    port: u16 = 80,
    ratio: f64 = 0.5,
    mode: enum { fast, safe } = .safe,
    limit: ?u32 = null,
    tls: struct { on: bool = false, level: u8 = 1 } = .{},
    peers: []const struct { id: u8, weight: i32 = -1 },
    action: union(enum) { stop, wait: u8 },
};

pub fn main(init: std.process.Init) !void {
    var in_buffer: [65536]u8 = undefined;
    var out_buffer: [65536]u8 = undefined;
    var stdin = std.Io.File.stdin().readerStreaming(init.io, &in_buffer);
    var stdout = std.Io.File.stdout().writerStreaming(init.io, &out_buffer);
    var arena: std.heap.ArenaAllocator = .init(std.heap.page_allocator);
    while (frame(arena.allocator(), &stdin.interface)) |json| : (_ = arena.reset(.retain_capacity)) {
        const memory = arena.allocator();
        const request = try std.json.parseFromSliceLeaky(Request, memory, json, .{});
        const source = try frame(memory, &stdin.interface);
        var result: std.Io.Writer.Allocating = .init(memory);
        var serializer: Serializer = .{ .writer = &result.writer, .options = .{ .whitespace = request.whitespace } };
        if (answer(memory, &serializer, request, source)) {
            try stdout.interface.writeInt(i32, @intCast(result.written().len), .little);
            try stdout.interface.writeAll(result.written());
        } else |_| try stdout.interface.writeInt(i32, -1, .little);
    } else |_| try stdout.interface.flush();
}

fn frame(memory: std.mem.Allocator, reader: *std.Io.Reader) ![:0]u8 {
    const bytes = try memory.allocSentinel(u8, try reader.takeInt(u32, .little), 0);
    try reader.readSliceAll(bytes);
    return bytes;
}

fn read(T: type, memory: std.mem.Allocator, source: [:0]const u8) !T {
    if (!is_17) return std.zon.parse.fromSliceAlloc(T, memory, source, null, .{});
    var diagnostics: std.zon.parse.Diagnostics = undefined;
    return std.zon.parse.fromSlice(T, .{ .gpa = memory, .arena = memory, .source = source, .diagnostics = &diagnostics });
}

fn answer(memory: std.mem.Allocator, out: *Serializer, request: Request, source: [:0]const u8) !void {
    switch (request.as) {
        .config => try out.value(try read(Config, memory, source), .{ .emit_default_optional_fields = false }),
        .nested => try out.valueMaxDepth(try read([]const []const []const u8, memory, source), .{}, request.depth),
        .double => try out.float(@as(f64, @bitCast(try read(u64, memory, source)))),
        .uri => try out.value(if (std.Uri.parse(source)) |_| true else |_| false, .{}),
        .any => {
            const zoir = try std.zig.ZonGen.generate(memory, try std.zig.Ast.parse(memory, source, if (is_17) .{ .mode = .zon } else .zon), .{});
            if (zoir.hasCompileErrors()) return error.Invalid;
            try walk(out, request, if (is_17) &zoir else zoir, .root);
        },
    }
}

fn styleFor(request: Request, count: usize) Serializer.ContainerOptions {
    return .{ .whitespace_style = if (request.style == .fields) .{ .fields = count } else .{ .wrap = request.style == .wrap } };
}

fn walk(out: *Serializer, request: Request, zoir: if (is_17) *const Zoir else Zoir, node: Zoir.Node.Index) anyerror!void {
    var options: Serializer.ValueOptions = .{
        .emit_codepoint_literals = request.codepoints,
        .emit_strings_as_containers = request.stringsAsContainers,
    };
    if (is_17) options.escape_non_ascii = request.escapeNonAscii;
    _ = &options;
    switch (node.get(zoir)) {
        .true => try out.value(true, options),
        .false => try out.value(false, options),
        .null => try out.value(null, options),
        .pos_inf => try out.float(std.math.inf(f64)),
        .neg_inf => try out.float(-std.math.inf(f64)),
        .nan => try out.float(std.math.nan(f64)),
        .int_literal => |int| switch (int) {
            .small => |small| if (std.math.cast(u21, small)) |narrow| try out.value(narrow, options) else try out.int(small),
            .big => |big| try out.int(try big.toInt(i512)),
        },
        .float_literal => |float| try out.float(float),
        .char_literal => |char| try if (is_17) out.codePoint(char, .{ .escape_non_ascii = request.escapeNonAscii }) else out.codePoint(char),
        .enum_literal => |name| try out.ident(name.get(zoir)),
        .string_literal => |bytes| if (request.multiline) {
            try out.multilineString(bytes, .{ .top_level = node == .root });
        } else try out.value(bytes, options),
        .empty_literal => {
            var empty = try out.beginStruct(styleFor(request, 0));
            try empty.end();
        },
        .array_literal => |items| {
            var tuple = try out.beginTuple(styleFor(request, items.len));
            for (0..items.len) |index| {
                try tuple.fieldPrefix();
                try walk(out, request, zoir, items.at(@intCast(index)));
            }
            try tuple.end();
        },
        .struct_literal => |fields| {
            var container = try out.beginStruct(styleFor(request, fields.names.len));
            for (fields.names, 0..) |name, index| {
                try container.fieldPrefix(name.get(zoir));
                try walk(out, request, zoir, fields.vals.at(@intCast(index)));
            }
            try container.end();
        },
    }
}
