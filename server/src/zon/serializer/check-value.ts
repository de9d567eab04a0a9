import { CycleError, ExceededMaxDepthError } from "../errors";
import type { Path } from "../names";
import { type ContainerShape, shapeOf, type Where } from "./shape";

/** Up to this depth, comparing with each ancestor is quicker than keeping a set. */
const SHALLOW = 16;

interface Frame {
  value: unknown;
  shape: ContainerShape;
  index: number;
}

export interface DepthLimit {
  levels: number;
  /** Zig counts every value as a level, and a string's bytes as one more; otherwise only containers count. */
  countsLeaves: boolean;
}

/**
 * Throws for anything in `root` that cannot be written, so that a failure leaves no half of it
 * behind. It keeps its own stack, because the data may be deeper than JavaScript's.
 */
export function checkValue(root: unknown, { levels, countsLeaves }: DepthLimit, base: Where): void {
  const frames: Frame[] = [];
  const deepAncestors = new Set<unknown>();
  const holdsItself = (value: unknown): boolean => {
    for (let level = 0; level < frames.length && level < SHALLOW; level++)
      if (frames[level].value === value) return true;
    return frames.length > SHALLOW && deepAncestors.has(value);
  };
  const where = (): Path => [...base(), ...frames.map(({ shape, index }) => shape.names?.[index] ?? index)];
  for (let value = root; ; ) {
    const shape = shapeOf(value, where);
    if (shape.kind === "container" && holdsItself(value)) {
      throw new CycleError(where(), "a value that contains itself cannot be written as ZON");
    }
    const leafLevels = shape.kind === "string" && shape.text !== "" ? 2 : 1;
    const ownLevels = countsLeaves ? leafLevels : Number(shape.kind === "container");
    if (!(frames.length + ownLevels <= levels)) {
      throw new ExceededMaxDepthError(where(), `the value lies deeper than the limit of ${levels} levels`);
    }
    if (shape.kind === "container") {
      if (frames.push({ value, shape, index: -1 }) > SHALLOW) deepAncestors.add(value);
    }
    let top = frames.at(-1);
    while (top && ++top.index >= top.shape.values.length) {
      if (frames.length > SHALLOW) deepAncestors.delete(top.value);
      frames.pop();
      top = frames.at(-1);
    }
    if (!top) return;
    value = top.shape.values[top.index];
  }
}
