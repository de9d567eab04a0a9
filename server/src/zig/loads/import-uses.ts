// What Zig code does with a ZON file that it imports without a type.

import type { ImportUse } from "../../types/reads";
import type { Path } from "../../zon/names";
import { placeOf } from "../syntax/places";
import type { Syntax } from "../syntax/syntax";
import { childAt, Form, findAll, findNamed, literalText, oncePerNode, positionOf } from "../syntax/syntax";
import type { Expression } from "../types/definitions";
import { Trail } from "../types/definitions";
import { ResultTypes } from "../types/result-type";
import type { TypeReader } from "../types/type-reader";

const MAX_USES = 2000;

/** One expression that stands for a ZON file or a part of it. */
export interface ZonUse extends ImportUse {
  uri: string;
  /** The constant that it is the value of. */
  alias?: { name: string; isPublic: boolean };
  /** It is handed to code that is not the project's, or that takes its fields without naming them. */
  leavesProject: boolean;
}

export interface ZonUses {
  uses: ZonUse[];
  /** The names that the file asks `@hasField` for. */
  tested: string[];
}

/** The uses that start at this name, or without one at an `@import`. */
export async function zonUsesIn(root: Syntax, name: string | undefined, reader: TypeReader): Promise<ZonUses> {
  const starts =
    name === undefined
      ? findNamed(root, Form.Builtin, (builtin) => builtin === "@import").filter(
          ({ children }) => !/\.zig$|^std$/.test(literalText(children[0]) ?? "std"),
        )
      : [Form.Identifier, Form.Member].flatMap((form) => findNamed(root, form, (other) => other === name));
  const uses: ZonUse[] = [];
  const resultTypes = new ResultTypes(reader);
  for (const start of starts.slice(0, MAX_USES)) {
    const inZon = (await reader.definitions.follow({ node: start }))?.inZon;
    if (inZon) uses.push(await describeUse(start, inZon, reader, resultTypes));
  }
  const tests = findNamed(root, Form.Builtin, (builtin) => builtin === "@hasField");
  return { uses, tested: tests.flatMap(({ children }) => literalText(children[1]) ?? []) };
}

/** The step that a node's parent takes into it. */
function stepAbove(node: Syntax): { step: string | number; named: Syntax } | undefined {
  const { parent } = node;
  if (!parent || parent.isFaulty || positionOf(node) > 0) return undefined;
  if (parent.form === Form.Member) return { step: parent.name, named: parent };
  const [, named] = parent.children;
  const step =
    parent.name === "@field"
      ? literalText(named)
      : parent.form === Form.Index && /^\d+$/.test(named.name)
        ? Number(named.name)
        : undefined;
  return step === undefined ? undefined : { step, named };
}

async function describeUse(
  start: Syntax,
  inZon: NonNullable<Expression["inZon"]>,
  reader: TypeReader,
  resultTypes: ResultTypes,
): Promise<ZonUse> {
  const path: (string | number)[] = [...inZon.path];
  const places: ZonUse["places"] = path.map(() => undefined);
  let node = start;
  for (let above = stepAbove(node); node.parent && (above || node.parent.name === "("); above = stepAbove(node)) {
    if (above) {
      path.push(above.step);
      places.push(placeOf(above.named));
    }
    node = node.parent;
  }
  const owner = node.parent;
  const isAlias = owner?.form === Form.Constant && !childAt(owner, 0);
  return {
    uri: inZon.uri,
    path,
    places,
    isConditional: await isConditional(node, path, reader),
    type: await resultTypes.of(node),
    alias: isAlias ? { name: owner.name, isPublic: owner.file.text.startsWith("pub", owner.start) } : undefined,
    leavesProject: await leavesProject(node, reader),
  };
}

const namesTestedBy = oncePerNode((condition) => {
  const all = (form: Form): Syntax[] => (condition.form === form ? [condition] : findAll(condition, form));
  return { strings: all(Form.String).map(literalText), identifiers: all(Form.Identifier), builtins: all(Form.Builtin) };
});

/** Zig skips a branch whose condition is known at compile time, as one on the file's own values or on the target is. */
async function isConditional(use: Syntax, path: Path, { definitions }: TypeReader): Promise<boolean> {
  for (let inner = use, outer = use.parent; outer; inner = outer, outer = outer.parent) {
    const isBranching =
      outer.form === Form.If || outer.form === Form.Switch || outer.name === "and" || outer.name === "or";
    if (!isBranching || positionOf(inner) === 0) continue;
    const { strings, identifiers, builtins } = namesTestedBy(outer.children[0]);
    const namesStep = strings.some((name) => name !== undefined && path.includes(name));
    // `@hasField` of a step on this path excuses that step alone, which `tested` sees to.
    const isFieldTest = builtins.some(({ name }) => name === "@hasField");
    if (isFieldTest !== namesStep) return true;
    if (isFieldTest) continue;
    for (const identifier of identifiers.slice(0, 20)) {
      let chain = identifier;
      while (chain.parent?.form === Form.Member) chain = chain.parent;
      if (identifier.name === "builtin" || (await definitions.follow({ node: chain }))?.inZon) return true;
    }
  }
  return false;
}

/** Of a whole file, since a function may leave that to a helper. */
const reflects = oncePerNode((root) =>
  findNamed(root, Form.Builtin, (name) => name === "@field").some(({ children }) => children[1]?.form !== Form.String),
);

async function leavesProject(use: Syntax, { definitions }: TypeReader): Promise<boolean> {
  let node = use;
  while (node.parent && [Form.Entry, Form.StructInit, Form.ArrayInit, Form.Prefix].includes(node.parent.form))
    node = node.parent;
  if (node.parent?.form !== Form.Call) return node.parent?.name === "@field";
  const trail = new Trail();
  const callee = await definitions.follow({ node: node.parent.children[0] }, [], trail);
  return (
    trail.deadEnd !== undefined || (callee?.node.form === Form.Function && reflects(callee.node.outline.nodeAt(0)))
  );
}
