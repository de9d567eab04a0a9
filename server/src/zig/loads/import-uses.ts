// What Zig code does with a ZON file that it imports without a type.

import { fileName } from "../../files/uris";
import type { ZigType } from "../../types/model";
import type { ImportUse } from "../../types/usage";
import type { Path } from "../../zon/names";
import { addTo } from "../../zon/tables";
import { ResultTypes } from "../inference/result-types";
import { Form } from "../syntax/forms";
import { locationOf } from "../syntax/locations";
import {
  builtinsNamed,
  findAll,
  literalText,
  looksLikeType,
  nodesNamed,
  oncePerNode,
  type Syntax,
} from "../syntax/syntax";
import type { Expression } from "../types/definitions";
import type { TypeReader } from "../types/type-reader";
import { dataImportsIn } from "./loads";
import { type Recipient, recipientOf } from "./recipients";

/** One expression that stands for a ZON file or a part of it. */
export interface ZonUse extends ImportUse {
  uri: string;
  /** The Zig file. */
  via: string;
  /** The constant that it is the value of. */
  alias?: { name: string; isPublic: boolean };
  /** The function that it is handed to. */
  recipient?: Recipient;
  /** For the whole file as an argument: the types among the other arguments. */
  typeArguments: ZigType[];
}

export interface ZonUses {
  /** By the name of the ZON file. */
  uses: ReadonlyMap<string, ZonUse[]>;
  /** The names that the file asks `@hasField` for. */
  tested: ReadonlySet<string>;
}

/** The uses that start at this name, or with an empty one at an `@import`. */
export async function zonUsesIn(root: Syntax, reader: TypeReader, name: string): Promise<ZonUses> {
  const uses = new Map<string, ZonUse[]>();
  const resultTypes = new ResultTypes(reader);
  for (const start of name === "" ? dataImportsIn(root) : nodesNamed(root, name)) {
    const inZon = (await reader.definitions.follow({ node: start }))?.inZon;
    if (inZon) addTo(uses, fileName(inZon.uri), await describeUse(start, inZon, reader, resultTypes));
  }
  return { uses, tested: namesTestedIn(root) };
}

const namesTestedIn = oncePerNode(
  (root) => new Set(builtinsNamed(root, "@hasField").flatMap(({ items: [, field] }) => literalText(field) ?? [])),
);

/** The step that a node's parent takes into it. */
function stepAbove(node: Syntax): { step: string | number; named: Syntax } | undefined {
  const { parent } = node;
  const isField = parent?.name === "@field" && node.itemIndex === 0;
  if (!parent || parent.isFaulty || (node.role !== "operand" && !isField)) return undefined;
  if (parent.form === Form.Member) return { step: parent.name, named: parent };
  const named = isField ? parent.items.at(1) : parent.form === Form.Index ? parent.child("subscript") : undefined;
  const step = isField ? literalText(named) : named && /^\d+$/.test(named.name) ? Number(named.name) : undefined;
  return step === undefined || !named ? undefined : { step, named };
}

async function describeUse(
  start: Syntax,
  inZon: NonNullable<Expression["inZon"]>,
  reader: TypeReader,
  resultTypes: ResultTypes,
): Promise<ZonUse> {
  const path: (string | number)[] = [...inZon.path];
  const locations: ZonUse["locations"] = path.map(() => undefined);
  let node = start;
  for (let above = stepAbove(node); node.parent && (above || node.parent.name === "("); above = stepAbove(node)) {
    if (above) {
      path.push(above.step);
      locations.push(locationOf(above.named));
    }
    node = node.parent;
  }
  const owner = node.parent;
  const isAlias = owner?.form === Form.Constant && !owner.type;
  return {
    uri: inZon.uri,
    path,
    locations,
    isConditional: await isConditional(node, path, reader),
    type: await resultTypes.of(node),
    alias: isAlias ? { name: owner.name, isPublic: owner.file.text.startsWith("pub", owner.start) } : undefined,
    via: start.file.uri,
    typeArguments: path.length === 0 ? await typesBeside(node, reader) : [],
    recipient: await recipientOf(node, reader, resultTypes),
  };
}

async function typesBeside(use: Syntax, reader: TypeReader): Promise<ZigType[]> {
  const argument = use.parent?.form === Form.Prefix ? use.parent : use;
  const others = argument.parent?.form === Form.Call ? argument.parent.items : [];
  const types: ZigType[] = [];
  for (const node of others.slice(0, 8))
    if (node !== argument && looksLikeType(node)) types.push(await reader.read({ node }));
  return types.filter(({ kind }) => kind !== "unknown");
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
    const test = outer.child("condition") ?? outer.child("left");
    if (!isBranching || !test || inner === test) continue;
    const { strings, identifiers, builtins } = namesTestedBy(test);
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
