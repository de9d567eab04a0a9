//! One pass over Zig source that notes what it mentions outside comments, without parsing it.
//! mentions.ts reads the result, and must hash as this file does.
const std = @import("std");

const hash_seed: u32 = 0x811c9dc5;
/// How many open parentheses are remembered.
const max_nesting = 64;

inline fn extend(hash: u32, byte: u8) u32 {
    return (hash ^ byte) *% 0x01000193;
}

const in_word = table: {
    var table: [256]bool = undefined;
    for (&table, 0..) |*entry, byte| entry.* = std.ascii.isAlphanumeric(byte) or byte == '_' or byte >= 0x80;
    break :table table;
};

/// A path to a Zig file through a name that starts with a dot, which no walk would find.
fn isHiddenZig(text: []const u8) bool {
    if (!std.mem.endsWith(u8, text, ".zig")) return false;
    var names = std.mem.splitScalar(u8, text, '/');
    while (names.next()) |name| if (name.len > 4 and name[0] == '.' or name.len > 1 and name[0] == '.' and name[1] != '.' and names.peek() != null) return true;
    return false;
}

const Scanner = struct {
    arena: std.mem.Allocator,
    source: [:0]const u8,
    at: usize = 0,
    /// The last hash for each of its low bits, which keeps most repeats out of `hashes`.
    recent: [8192]u32 = @splat(0),
    hashes: std.ArrayList(u32) = .empty,
    paths: std.ArrayList(u32) = .empty,

    inline fn note(self: *Scanner, hash: u32) !void {
        const slot = &self.recent[(hash ^ hash >> 15) % self.recent.len];
        if (slot.* == hash) return;
        slot.* = hash;
        try self.hashes.append(self.arena, hash);
    }

    inline fn word(self: *Scanner) !u32 {
        var hash = hash_seed;
        var at = self.at;
        while (in_word[self.source[at]]) : (at += 1) hash = extend(hash, self.source[at]);
        self.at = at;
        try self.note(hash);
        return hash;
    }

    /// Notes the words of a literal, and stops at `closer` or at the end of the line.
    fn words(self: *Scanner, closer: u8) !void {
        while (self.at < self.source.len) {
            const byte = self.source[self.at];
            if (byte == closer or byte == '\n') return;
            if (in_word[byte]) {
                const follows_placeholder = self.source[self.at - 1] == '}';
                const hash = try self.word();
                if (follows_placeholder) try self.note(extend(hash, '}'));
                if (self.source[self.at] == '{') try self.note(extend(hash, '{'));
            } else self.at += if (byte == '\\' and closer != '\n') 2 else 1;
        }
        self.at = self.source.len;
    }

    fn string(self: *Scanner, callee: []const u8) !void {
        const start = self.at;
        try self.words('"');
        const text = self.source[start..self.at];
        var hash = hash_seed;
        for (text) |byte| hash = extend(hash, byte);
        try self.note(hash);
        try self.note(extend(hash, '"'));
        const is_import = std.mem.eql(u8, callee, "@import");
        if (is_import or std.mem.eql(u8, callee, "@embedFile")) try self.note(extend(hash, '@'));
        if (std.ascii.endsWithIgnoreCase(text, ".zon") or isHiddenZig(text)) try self.paths.appendSlice(self.arena, &.{ start, self.at, @intFromBool(is_import) });
        self.at += 1;
    }

    fn char(self: *Scanner) void {
        while (self.at < self.source.len) {
            const byte = self.source[self.at];
            self.at += if (byte == '\\') 2 else 1;
            if (byte == '\'' or byte == '\n') return;
        }
    }

    fn run(self: *Scanner) !void {
        const source = self.source;
        var calls: [max_nesting]u32 = @splat(0);
        var depth: usize = 0;
        var last_word: []const u8 = "";
        var last_hash: u32 = 0;
        // The first character of the token before this one.
        var previous: u8 = 0;
        while (self.at < source.len) {
            var start = self.at;
            while (source[start] == ' ') start += 1;
            const byte = source[start];
            self.at = start + 1;
            if (byte <= ' ') continue;
            if (byte == '/' and source[self.at] == '/') {
                while (start < source.len and source[start] != '\n') start += 1;
                self.at = start;
                continue;
            }
            var may_be_type = (byte == '[' or byte == '?') and (previous == '(' or previous == ',');
            if (in_word[byte]) {
                self.at = start;
                last_hash = try self.word();
                last_word = source[start - @intFromBool(previous == '@') .. self.at];
                may_be_type = std.ascii.isUpper(byte) or (previous == '(' or previous == ',') and std.mem.eql(u8, last_word, "struct");
                // A function may be passed on under another name, as in `const load = files.loadZon;`.
                if (previous == '.' and source[self.at] == ';') try self.note(extend(last_hash, '('));
            } else switch (byte) {
                '"' => try self.string(if (previous == '(') last_word else ""),
                '\\' => try self.words('\n'),
                '\'' => self.char(),
                '(' => {
                    depth += 1;
                    calls[depth % max_nesting] = if (in_word[previous]) last_hash else 0;
                },
                ')' => depth -|= 1,
                else => {},
            }
            if (may_be_type and depth > 0) try self.note(extend(calls[depth % max_nesting], '('));
            previous = byte;
        }
    }
};

/// The numbers of hashes and of words for paths; the hashes; then for each path of a ZON or hidden Zig file its start,
/// its end and whether it is imported.
pub fn scan(arena: std.mem.Allocator, source: [:0]const u8) ![*]u32 {
    const scanner = try arena.create(Scanner);
    scanner.* = .{ .arena = arena, .source = source };
    try scanner.hashes.appendSlice(arena, &.{ 0, 0 });
    try scanner.run();
    scanner.hashes.items[0..2].* = .{ scanner.hashes.items.len - 2, scanner.paths.items.len };
    try scanner.hashes.appendSlice(arena, scanner.paths.items);
    return scanner.hashes.items.ptr;
}
