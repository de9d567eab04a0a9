export const FILES = {
  "typos.zon": ".{\n    .a: 1,\n    .b = .{ 0; 16 },\n    .c = .{ 1 6 },\n}\n",
  "messy.zon": '// Servers\n.{.name="demo",.port=0x1F90, // in hex\n.tags=.{"a","b"}}',
  "crlf.zon": ".{1,\r\n2,3}\r\n",
  "broken.zon": ".{1 2}",
  "emoji.zon":
    '.{\n    .name = "demo",\n    .tags = .{ "zig", "zon" },\n    .size = 0x400,\n    .mood = "😀 \\u{d83d}\\u{de00}",\n}\n',
  "lone-cr.zon": '.{\n    .text = "one\rtwo",\n}\n',
  "latin1.zon": Buffer.from('"caf\xe9"\n', "latin1"),
  "data.json": '{\n  // Who we are\n  "name": "café",\n  "id": 12345678901234567890,\n  "ports": [80, 443]\n}\n',
  "bad.json": '{ "a": [1, oops] }',
  "notes.md": '```zon\n.{ .a = "text" }\n```\n',
  "items.zon": '.{\n    .{ .name = "sword", .kind = .weapon },\n    .{ .name = "apple", .kind = .food },\n}\n',
  "tabs/.zonfmt.zon": ".{ .indent = .tab }\n",
  "tabs/level.zon": ".{1,2,3}",
  "build.zig": "",
  "build.zig.zon":
    '.{\n    .name = "demo",\n    .version = "1.0",\n    .fingerprint = 0xd642dfa000000005,\n    .paths = .{""},\n}\n',
  "src/config.zon": '.{\n    .name = "demo",\n    .workers = 300,\n    \n}\n',
  "src/main.zig": `const Config = struct {
    name: []const u8,
    workers: u8,
    /// The TCP port to listen on.
    port: u16 = 8080,
    /// How much is written to the log.
    log_level: enum { quiet, info, debug } = .info,
    timeout_ms: ?u32 = null,
};

const config: Config = @import("config.zon");
`,
};
