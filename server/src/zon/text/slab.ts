// A buffer of its own costs a small array more than filling it does, so small ones are cut from a shared slab.

const SLAB_BYTES = 64 * 1024;
const MAX_SHARED_BYTES = 4096;

let slab = new ArrayBuffer(0);
let used = 0;

/** A typed array of zeros. Its `buffer` may hold others too. */
export function allocate<Items>(
  kind: { BYTES_PER_ELEMENT: number; new (buffer: ArrayBuffer, offset: number, length: number): Items },
  length: number,
): Items {
  const bytes = Math.ceil((length * kind.BYTES_PER_ELEMENT) / 8) * 8;
  if (bytes > MAX_SHARED_BYTES) return new kind(new ArrayBuffer(bytes), 0, length);
  if (used + bytes > slab.byteLength) [slab, used] = [new ArrayBuffer(SLAB_BYTES), 0];
  used += bytes;
  return new kind(slab, used - bytes, length);
}
