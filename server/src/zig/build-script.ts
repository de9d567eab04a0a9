// What a build.zig says with literals. It is read, never run.
import type { FilePlace } from "../zon/problems";
import { placeOf } from "./places";
import {
  argumentsOf,
  childAt,
  declarationIn,
  entryOf,
  Form,
  findAll,
  literalText,
  lookUp,
  parametersOf,
  type Syntax,
} from "./syntax";

const MAX_ALIASES = 32;

/** A module's root file, or a module that a dependency offers. */
export type ModuleSource = { path: string } | { dependency: string; name: string };

export interface BuildScript {
  /** By the name under which they are imported. One name may mean several, or none that we can tell. */
  imported: Map<string, ModuleSource[]>;
  /** By the name under which `addModule` offers them. */
  offered: Map<string, ModuleSource[]>;
  /** The root of each executable, where that can be told. */
  executables: (ModuleSource | undefined)[];
  /** The dependencies that it asks its own builder for. */
  requested: { name: string; place: FilePlace }[];
}

export function readBuildScript(root: Syntax): BuildScript {
  const script: BuildScript = { imported: new Map(), offered: new Map(), executables: [], requested: [] };
  const add = (table: BuildScript["imported"], name: Syntax | undefined, source: ModuleSource | undefined): void => {
    const key = textOf(name);
    if (key === undefined) return;
    if (!table.has(key)) table.set(key, []);
    if (source) table.get(key)?.push(source);
  };
  for (const call of findAll(root, Form.Call)) {
    const [name, value] = argumentsOf(call);
    const method = methodOf(call);
    if (method === "addModule") add(script.offered, name, rootOf(value));
    else if (method === "addAnonymousImport") add(script.imported, name, rootOf(value));
    else if (method === "addImport" || method === "addOptions") add(script.imported, name, moduleOf(value));
    else if (method === "addExecutable")
      script.executables.push(rootOf(name) ?? moduleOf(entryOf(definitionOf(name), "root_module")));
  }
  for (const init of findAll(root, Form.StructInit)) {
    const module = entryOf(init, "module");
    if (module) add(script.imported, entryOf(init, "name"), moduleOf(module));
  }
  const build = declarationIn(root, "build");
  if (build?.form === Form.Function) collectRequests(build, parametersOf(build)[0], script.requested, new Set());
  return script;
}

function methodOf(node: Syntax | undefined): string | undefined {
  return node?.form === Form.Call && node.children[0].form === Form.Member ? node.children[0].name : undefined;
}

function receiverOf(call: Syntax): Syntax {
  return call.children[0].children[0];
}

/** Looks through constants, captures and unwrapping. */
function definitionOf(start: Syntax | undefined): Syntax | undefined {
  let node = start;
  for (let step = 0; node && !node.isFaulty && step < MAX_ALIASES; step++) {
    if (node.form === Form.Identifier) {
      const found = lookUp(node);
      if (found?.form === Form.If) [node] = found.children;
      else if (found?.form === Form.Constant || found?.form === Form.Variable) node = childAt(found, 1);
      else return found;
    } else if (node.form === Form.Postfix || node.name === "orelse") [node] = node.children;
    else return node;
  }
  return undefined;
}

/** A string literal, or a few that `++` joins. */
function textOf(expression: Syntax | undefined): string | undefined {
  const pending = [expression];
  let text = "";
  for (let step = 0; pending.length > 0; step++) {
    const node = step < MAX_ALIASES ? definitionOf(pending.pop()) : undefined;
    if (node?.form === Form.Binary && node.name === "++") pending.push(node.children[1], node.children[0]);
    else {
      const part = literalText(node);
      if (part === undefined) return undefined;
      text += part;
    }
  }
  return text;
}

function dependencyName(node: Syntax | undefined): string | undefined {
  const method = methodOf(node);
  return node && (method === "dependency" || method === "lazyDependency") ? textOf(argumentsOf(node)[0]) : undefined;
}

function rootOf(options: Syntax | undefined): ModuleSource | undefined {
  const call = definitionOf(entryOf(definitionOf(options), "root_source_file"));
  // A dependency's `path` starts from that package.
  const isOwn = call && methodOf(call) === "path" && definitionOf(receiverOf(call))?.form === Form.Parameter;
  const path = isOwn ? textOf(argumentsOf(call)[0]) : undefined;
  return path === undefined ? undefined : { path };
}

function moduleOf(expression: Syntax | undefined): ModuleSource | undefined {
  const call = definitionOf(expression);
  const method = methodOf(call);
  if (!call || (method !== "module" && method !== "createModule" && method !== "addModule")) return undefined;
  if (method !== "module") return rootOf(argumentsOf(call).at(-1));
  const dependency = dependencyName(definitionOf(receiverOf(call)));
  const name = textOf(argumentsOf(call)[0]);
  return dependency === undefined || name === undefined ? undefined : { dependency, name };
}

/** Follows the builder into the functions that it is passed to. Others may be called with another package's. */
function collectRequests(
  declaration: Syntax,
  builder: Syntax | undefined,
  found: BuildScript["requested"],
  seen: Set<Syntax>,
): void {
  if (!builder || seen.has(builder) || seen.size > MAX_ALIASES) return;
  seen.add(builder);
  for (const call of findAll(declaration, Form.Call)) {
    const name = dependencyName(call);
    if (name !== undefined && definitionOf(receiverOf(call)) === builder)
      found.push({ name, place: placeOf(call.children[0]) });
    const callee = definitionOf(call.children[0]);
    if (callee?.form !== Form.Function) continue;
    const position = argumentsOf(call).findIndex((argument) => definitionOf(argument) === builder);
    collectRequests(callee, parametersOf(callee)[position], found, seen);
  }
}
