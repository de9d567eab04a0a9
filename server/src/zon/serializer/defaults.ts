import { spellNumber } from "../floats";
import { type ContainerShape, type Shape, shapeOf } from "./shape";

/** Errors in the defaults are reported under this name, so that nobody searches the data for them. */
const inDefaults = (): string[] => ["defaults"];

/** The fields of `defaults` by name; none when it is not a struct. */
export function defaultsByName(defaults: unknown): Map<string, unknown> {
  if (defaults === undefined) return new Map();
  const shape = shapeOf(defaults, inDefaults);
  if (shape.kind !== "container" || !shape.names) return new Map();
  return new Map(shape.names.map((name, index) => [name, shape.values[index]]));
}

export function withoutDefaults(struct: ContainerShape, defaults: Map<string, unknown>): ContainerShape {
  if (!struct.names || struct.isUnion || defaults.size === 0) return struct;
  const names: string[] = [];
  const values: unknown[] = [];
  struct.names.forEach((name, index) => {
    const fallback = defaults.get(name);
    if (fallback !== undefined && areEqual(struct.values[index], fallback)) return;
    names.push(name);
    values.push(struct.values[index]);
  });
  return { kind: "container", names, values };
}

function areEqual(value: unknown, fallback: unknown): boolean {
  const pending: [unknown, unknown][] = [[value, fallback]];
  for (let pair = pending.pop(); pair; pair = pending.pop()) {
    const left = shapeOf(pair[0], inDefaults);
    const right = shapeOf(pair[1], inDefaults);
    if (left.kind !== "container" || right.kind !== "container") {
      if (scalarKey(left) !== scalarKey(right)) return false;
      continue;
    }
    if (left.values.length !== right.values.length) return false;
    const byName = defaultsByName(pair[1]);
    for (let index = 0; index < left.values.length; index++) {
      const other = left.names ? byName.get(left.names[index]) : right.names ? undefined : right.values[index];
      if (other === undefined) return false;
      pending.push([left.values[index], other]);
    }
  }
  return true;
}

/** Equal for scalars that Zig would take as the same value. */
function scalarKey(shape: Shape): string | undefined {
  if (shape.kind === "container") return undefined;
  if (shape.kind === "float") return `word:${spellNumber(shape.value)}`;
  return "value" in shape ? `word:${shape.value}` : `${shape.kind}:${shape.text}`;
}
