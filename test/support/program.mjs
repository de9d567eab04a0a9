// A program that reads its user's config, and passes over the fields that it does not know.
export const programFiles = (more = "") => ({
  "build.zig": "",
  "src/config.zig": `const std = @import("std");
pub const Config = struct {
    /// The width of a window's border, in pixels.
    border_width: u8 = 1,
    layout: enum {
        /// Deprecated: use \`.tiled\`.
        tile,
        tiled,
        floating,
    } = .tiled,
    /// Deprecated, as borders now follow the theme.
    border_color: u32 = 0,
    ${more}
};
pub fn load(gpa: std.mem.Allocator) !Config {
    return std.zon.parse.fromSlice(Config, gpa, read("app/config.zon"), null, .{ .ignore_unknown_fields = true });
}
`,
});
