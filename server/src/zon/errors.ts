import { type Path, shortPath } from "./names";
import { isError, type Problem, visible } from "./problems";
import { Locator } from "./text/lines";

/** Faulty input text. The message names the first fault and its place; `problems` has all. */
export class ZonSyntaxError extends Error {
  override readonly name = "ZonSyntaxError";
  readonly line: number;
  readonly column: number;

  constructor(
    /** The decoded input, to which the problems' spans refer. */
    readonly text: string,
    readonly problems: readonly Problem[],
  ) {
    const first = problems.find(isError) ?? problems[0];
    const { line, column } = new Locator(text).locate(first.start);
    super(`line ${line}, column ${column}: ${first.message}`);
    this.line = line;
    this.column = column;
    // Logging the error should not print the whole document.
    Object.defineProperty(this, "text", { enumerable: false });
  }
}

export type SerializeErrorCode =
  "InvalidCodepoint" | "InnerCarriageReturn" | "ExceededMaxDepth" | "Cycle" | "Unserializable";

/** Data that cannot be written as ZON. */
export abstract class SerializeError extends Error {
  abstract readonly code: SerializeErrorCode;

  constructor(
    /** Field names and indices that lead to the value, from the root of what is being written. */
    readonly path: Path,
    reason: string,
  ) {
    super(path.length === 0 ? reason : `${visible(shortPath(path))}: ${reason}`);
  }
}

/** A char that is no Unicode scalar value, or a string with a lone surrogate. */
export class InvalidCodepointError extends SerializeError {
  override readonly name = "InvalidCodepointError";
  readonly code = "InvalidCodepoint";
}

/** A CR without LF in a multiline string. */
export class InnerCarriageReturnError extends SerializeError {
  override readonly name = "InnerCarriageReturnError";
  readonly code = "InnerCarriageReturn";
}

export class ExceededMaxDepthError extends SerializeError {
  override readonly name = "ExceededMaxDepthError";
  readonly code = "ExceededMaxDepth";
}

/** A value that contains itself. */
export class CycleError extends SerializeError {
  override readonly name = "CycleError";
  readonly code = "Cycle";
}

/** A value or name that ZON has no notation for. */
export class UnserializableError extends SerializeError {
  override readonly name = "UnserializableError";
  readonly code = "Unserializable";
}
