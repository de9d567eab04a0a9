// To whose code a ZON file is handed, as an import or by its path.

import type { ZigType } from "../../types/model";
import { addTo } from "../../zon/tables";
import type { ResultTypes } from "../inference/result-types";
import { Form } from "../syntax/forms";
import {
  builtinsNamed,
  findAll,
  firstText,
  literalText,
  lookUp,
  nodesNamed,
  oncePerNode,
  type Syntax,
} from "../syntax/syntax";
import { Search } from "../types/definitions";
import type { TypeReader } from "../types/type-reader";

const HOLDERS = [Form.Entry, Form.StructInit, Form.ArrayInit, Form.Prefix];
/** These lead from an expression to the one that it gets its type from. */
const DERIVED = [Form.Member, Form.Call, Form.Prefix, Form.Postfix, Form.Pointer, Form.Optional, Form.Binary, Form.If];
/** How many functions a value is followed through. */
const RELAYS = 3;

/** Without a file, we cannot see its code. */
export interface Recipient {
  /** The Zig file of the function. */
  uri?: string;
  /** The dependency that it belongs to, where only that is known. */
  dependency?: string;
  /** It takes fields without naming them. */
  reflects?: boolean;
  /** What it makes of an `anytype` argument. */
  types?: ZigType[];
}

/** Of a whole file, since a function may leave that to a helper. */
const reflects = oncePerNode((root) =>
  builtinsNamed(root, "@field").some(({ items: [, field] }) => field?.form !== Form.String),
);

/** The function that an imported value goes to. The standard library is no reader. */
export async function recipientOf(
  use: Syntax,
  reader: TypeReader,
  resultTypes: ResultTypes,
): Promise<Recipient | undefined> {
  let node = use;
  while (node.parent && HOLDERS.includes(node.parent.form)) node = node.parent;
  const call = node.parent;
  if (call?.name === "@field") return { uri: use.file.uri, reflects: true };
  if (call?.form !== Form.Call || node.role === "callee") return undefined;
  const callee = (await resultTypes.calleeOf(call))?.node;
  if (!callee) {
    const home = await homeOf(call.callee, reader);
    return home === "std" ? undefined : { dependency: home?.dependency };
  }
  const types = node === use ? await typesGivenTo(use, resultTypes, RELAYS) : [];
  return { uri: callee.file.uri, reflects: reflects(callee.outline.nodeAt(0)), types };
}

async function typesGivenTo(argument: Syntax, resultTypes: ResultTypes, relays: number): Promise<ZigType[]> {
  const call = argument.parent;
  if (relays === 0 || call?.form !== Form.Call || argument.role === "callee") return [];
  const callee = (await resultTypes.calleeOf(call))?.node;
  const parameter = callee?.items.at(argument.itemIndex - call.items.length);
  if (!callee || parameter?.form !== Form.Parameter) return [];
  const types: ZigType[] = [];
  for (const use of findAll(callee, Form.Identifier).filter(({ name }) => name === parameter.name)) {
    const type = await resultTypes.of(use);
    types.push(...(type.kind === "unknown" ? await typesGivenTo(use, resultTypes, relays - 1) : [type]));
  }
  return types;
}

/** Whose code an expression comes from: `game.addScene` comes from where `game` was made. */
async function homeOf(start: Syntax, { definitions }: TypeReader): Promise<Recipient | "std" | undefined> {
  const search = new Search();
  for (let node: Syntax | undefined = start; node && search.steps > 0; ) {
    const dependency = dependencyAskedBy(node);
    if (dependency !== undefined) return { dependency };
    // What stands on the command line of another program is read by code that we cannot see.
    if (node.form === Form.Member && node.name === "addSystemCommand") return {};
    const target = await definitions.follow({ node }, [], search);
    if (search.deadEnd) return { dependency: await definitions.absentAt(search.deadEnd) };
    if (target?.inStd) return "std";
    if (target?.node.form === Form.Function || target?.node.form === Form.Container)
      return { uri: target.node.file.uri };
    if (node.form === Form.Identifier) node = lookUp(node);
    else if (DERIVED.includes(node.form))
      node = node.child("operand") ?? node.child("callee") ?? node.child("left") ?? node.child("condition");
    else
      node = [Form.Constant, Form.Variable, Form.Parameter, Form.StructInit].includes(node.form)
        ? (node.type ?? node.value)
        : undefined;
  }
  return undefined;
}

function dependencyAskedBy(node: Syntax): string | undefined {
  return node.form === Form.Call && /^(?:lazyD|d)ependency$/.test(node.callee.name) ? firstText(node) : undefined;
}

/** The strings outside tests that end in the name of a ZON file, each with that name in lower case. */
function zonPathsIn(root: Syntax): { node: Syntax; name: string }[] {
  return findAll(root, Form.String, Form.Test).flatMap((node) => {
    const name = /[^\\/]*\.zon$/i.exec(literalText(node)?.slice(-300) ?? "")?.[0];
    return name && node.parent?.name !== "@import" ? { node, name: name.toLowerCase() } : [];
  });
}

export function zonNamesIn(root: Syntax): ReadonlySet<string> {
  return new Set(zonPathsIn(root).map(({ name }) => name));
}

/** For the name of each ZON file: the calls that its path stands in, also inside `b.path` and by way of a constant. */
export async function pathRecipientsIn(root: Syntax, reader: TypeReader): Promise<ReadonlyMap<string, Recipient[]>> {
  const recipients = new Map<string, Recipient[]>();
  const homes = new Map<Syntax, Recipient | "std" | undefined>();
  for (const { node, name } of zonPathsIn(root)) {
    const holder = (node.parent?.form === Form.Call ? node.parent : node).parent;
    const named = holder?.form === Form.Constant ? nodesNamed(root, holder.name) : [];
    for (const use of [node, ...named.filter((one) => one.form === Form.Identifier && lookUp(one) === holder)]) {
      for (let inner = use, call = use.parent; call && call.form !== Form.Block; inner = call, call = call.parent) {
        if (call.form !== Form.Call || inner.role === "callee") continue;
        const dependency = dependencyAskedBy(call);
        if (!homes.has(call)) homes.set(call, dependency ? { dependency } : await homeOf(call.callee, reader));
        const home = homes.get(call);
        if (home && home !== "std") addTo(recipients, name, home);
      }
    }
  }
  return recipients;
}
