export interface Base {
  name: string;
  prefix: string;
  radix: number;
}

/** A longer number literal is not respelled: nobody would read the result. */
export const MAX_NUMBER_LENGTH: number = 300;

export const BASES: readonly Base[] = [
  { name: "decimal", prefix: "", radix: 10 },
  { name: "hex", prefix: "0x", radix: 16 },
  { name: "octal", prefix: "0o", radix: 8 },
  { name: "binary", prefix: "0b", radix: 2 },
];

export function spellInBase(value: bigint, { prefix, radix }: Base): string {
  return value < 0n ? `-${prefix}${(-value).toString(radix)}` : prefix + value.toString(radix);
}
