export enum Exit {
  Fine = 0,
  /** The input is faulty or unformatted. */
  Faulty = 1,
  /** Wrong usage or an I/O failure. */
  Trouble = 2,
}

export class UsageError extends Error {}
