//! Wine 8 lacks this library, from which esbuild and Rollup get their random numbers.

extern "advapi32" fn SystemFunction036(buffer: [*]u8, length: u32) callconv(.winapi) u8;

export fn ProcessPrng(buffer: [*]u8, length: usize) callconv(.winapi) i32 {
    return SystemFunction036(buffer, @intCast(length));
}
