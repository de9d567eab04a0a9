import { buf as crc32 } from "crc-32";
import { encodeText } from "../zon/text/utf8";

const ALL_ONES = 0xffffffffn;

function checksumOf(name: string): bigint {
  return BigInt(crc32(encodeText(name)) >>> 0);
}

export function fingerprintFits(fingerprint: bigint, name: string): boolean {
  const id = fingerprint & ALL_ONES;
  return fingerprint >> 32n === checksumOf(name) && id !== 0n && id !== ALL_ONES;
}

/** A fingerprint with a fresh random id, as a hex literal. */
export function newFingerprint(name: string): string {
  const [random] = crypto.getRandomValues(new Uint32Array(1));
  const id = (BigInt(random) % (ALL_ONES - 1n)) + 1n;
  return `0x${((checksumOf(name) << 32n) | id).toString(16).padStart(16, "0")}`;
}
