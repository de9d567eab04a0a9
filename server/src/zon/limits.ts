/** The largest document that is read, in bytes. */
export const MAX_SIZE: number = 64 * 1024 * 1024;

/** Indentation can multiply a document's size; past this a result would exhaust the heap. */
export const MAX_OUTPUT_SIZE: number = 3 * MAX_SIZE;

/** How many containers may lie inside each other. */
export const MAX_DEPTH: number = 1000;

/** How many errors, and how many lesser problems, are listed for one file. */
export const MAX_PROBLEMS: number = 100;
export const MAX_HINTS: number = 2 * MAX_PROBLEMS;

/** How many problems of one file are listed for a fix of them all. */
export const MAX_FIXED: number = 100_000;

/** Fixes are worked out with their diagnostics, so none rewrites more text than this. */
export const MAX_FIX_LENGTH: number = 1024 * 1024;

export const TOO_LARGE_MESSAGE: string = "The file is larger than the limit of 64 MB. Split it into smaller files.";

export const TOO_DEEP_MESSAGE: string = "The nesting is deeper than the limit of 1,000 levels. Flatten the data.";

/** Refactorings and previews are worked out before anyone has chosen one, so only up to this much text. */
export const MAX_OFFERED_LENGTH: number = 256 * 1024;

/** Text that only serves as an example, of a style or for completion, is passed over above this size. */
export const MAX_EXAMPLE_SIZE: number = 64 * 1024;
