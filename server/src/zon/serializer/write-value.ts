import { spellNumber } from "../floats";
import { isScalarValue } from "../text/chars";
import { encodeText } from "../text/utf8";
import { defaultsByName, withoutDefaults } from "./defaults";
import type { Escaping } from "./escaping";
import type { ValueOptions } from "./input";
import type { Layout } from "./layout";
import { type ContainerShape, type Shape, shapeOf } from "./shape";

interface Frame {
  shape: ContainerShape;
  index: number;
  /** The defaults that apply to this container, and the same by field name. */
  defaults: unknown;
  byName?: Map<string, unknown>;
}

/** Most data is no deeper, and a cycle always is. */
const USUAL_DEPTH = 8;

/** Writes a value that `checkValue` has passed, or else one for which `lateCheck` does that once it proves deep. */
export function writeValue(layout: Layout, root: Shape, options: ValueOptions, lateCheck?: () => void): void {
  const frames: Frame[] = [];
  let check = lateCheck;
  const start = (given: Shape, defaults: unknown): void => {
    const shape = options.emitStringsAsContainers ? asTuple(given) : given;
    if (shape.kind !== "container") {
      layout.printer.text(spellScalar(shape, options, layout.escaping));
      return;
    }
    const byName = shape.names && defaults !== undefined ? defaultsByName(defaults) : undefined;
    const kept = byName ? withoutDefaults(shape, byName) : shape;
    layout.begin(kept.names !== undefined, { fields: kept.values.length });
    if (frames.push({ shape: kept, index: 0, defaults, byName }) > USUAL_DEPTH && check) {
      check();
      check = undefined;
    }
  };
  start(root, options.defaults);
  for (let top = frames.at(-1); top; top = frames.at(-1)) {
    const index = top.index++;
    if (index === top.shape.values.length) {
      layout.end();
      frames.pop();
      continue;
    }
    const name = top.shape.names?.[index];
    layout.item(name);
    start(shapeOf(top.shape.values[index], layout.where), name === undefined ? top.defaults : top.byName?.get(name));
  }
}

/** A string as the tuple of its bytes; any other shape as it is. */
export function asTuple(shape: Shape): Shape {
  return shape.kind === "string" ? { kind: "container", values: encodeText(shape.text) } : shape;
}

function spellScalar(shape: Exclude<Shape, ContainerShape>, options: ValueOptions, escaping: Escaping): string {
  switch (shape.kind) {
    case "word":
      return shape.text;
    case "float":
      return spellNumber(shape.value);
    case "enum":
      return escaping.name(shape.text);
    case "string":
      return escaping.string(shape.text);
    case "char":
      return escaping.char(shape.value);
    case "int":
      return becomesChar(Number(shape.value), options) ? escaping.char(Number(shape.value)) : String(shape.value);
  }
}

function becomesChar(value: number, { emitCodepointLiterals }: ValueOptions): boolean {
  if (emitCodepointLiterals === "always") return isScalarValue(value);
  return emitCodepointLiterals === "printable_ascii" && value >= 0x20 && value <= 0x7e;
}
