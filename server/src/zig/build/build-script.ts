// What a build.zig says of modules and dependencies.

import type { Location } from "../../zon/problems";
import { locationOf } from "../syntax/locations";
import type { Syntax } from "../syntax/syntax";
import { declarationIn, entryOf, Form, findAll, oncePerNode, sourceOf } from "../syntax/syntax";
import type { Bound, Frame } from "./script-values";
import { argumentAt, identityOf, methodOf, SCRIPT_BUDGET, ScriptValues, within } from "./script-values";

/** How many helpers, or modules of libraries, may lie inside each other. */
const NESTING = 6;

/** A module's root file, or a module that a dependency offers. */
export type ModuleSource = { path: string } | { dependency: string; name: string };

/** A file or folder of the package that an offered module is built from. */
export interface ModulePart {
  path: string;
  module: string;
  role: "root" | "C source" | "include folder" | "object file";
}

export interface BuildScript {
  /** By the name under which they are imported. One name may mean several, or none that we can tell. */
  imported: Map<string, ModuleSource[]>;
  /** By the name under which `addModule` offers them. */
  offered: Map<string, ModuleSource[]>;
  /** The root of each executable, where that can be told. */
  executables: (ModuleSource | undefined)[];
  /** The dependencies that it asks its own builder for. */
  requested: { name: string; location: Location; isLazily: boolean }[];
  /** What the modules that its own builder offers need, with the modules and libraries that those use. */
  parts: ModulePart[];
}

/** A module or a library, as the calls on it build it up. */
interface Unit {
  parts: Omit<ModulePart, "module">[];
  uses: Unit[];
}

/** `files` are build.zig, and the files that hold its helpers. */
export function readBuildScript(files: readonly Syntax[]): BuildScript {
  return new ScriptReader(files).read();
}

const callsAndInitsIn = oncePerNode((scope) => ({
  calls: findAll(scope, Form.Call, Form.Function),
  inits: findAll(scope, Form.StructInit, Form.Function),
}));

class ScriptReader {
  private readonly script: BuildScript = {
    imported: new Map(),
    offered: new Map(),
    executables: [],
    requested: [],
    parts: [],
  };
  private readonly values: ScriptValues;
  private readonly build?: Syntax;
  private readonly units = new Map<string, Unit>();
  private readonly ownOffers: { name: string; unit: Unit }[] = [];
  /** A program's root is often made with `addModule`, though nobody is meant to import it. */
  private readonly programs = new Set<Unit | undefined>();
  private readonly visited = new Set<Syntax>();
  private callsLeft = SCRIPT_BUDGET;

  constructor(private readonly files: readonly Syntax[]) {
    this.values = new ScriptValues(files);
    this.build = declarationIn(files[0], "build");
  }

  read(): BuildScript {
    const functions = this.files.flatMap((root) => findAll(root, Form.Function));
    for (const scope of [...(this.build ? [this.build] : []), ...functions, ...this.files])
      if (!this.visited.has(scope)) this.visit(scope, undefined, 0);
    const seen = new Set<Unit>();
    for (const { name, unit } of this.ownOffers.filter((offer) => !this.programs.has(offer.unit))) {
      for (const pending = [unit]; pending.length > 0; ) {
        const next = pending.pop();
        if (!next || seen.has(next)) continue;
        seen.add(next);
        pending.push(...next.uses);
        // An example that a module imports is a default, which its users replace.
        for (const part of next.parts)
          if (next === unit || !/^examples?\//.test(part.path)) this.script.parts.push({ ...part, module: name });
      }
    }
    return this.script;
  }

  /** Inside a turn of a loop only the modules count, since we cannot tell which turns a condition skips. */
  private visit(scope: Syntax, outer: Frame | undefined, depth: number, isInTurn = false): void {
    this.visited.add(scope);
    const { calls, inits } = callsAndInitsIn(scope);
    const framesOf = (node: Syntax): (Frame | undefined)[] => {
      const frames = [outer, ...(this.callsLeft > 0 ? this.values.turnsOf({ node, frame: outer }) : [])];
      this.callsLeft -= frames.length;
      return frames;
    };
    for (const node of calls) {
      for (const frame of framesOf(node)) {
        const call = { node, frame };
        const entered = this.values.enter(call);
        const isTurn = isInTurn || frame !== outer;
        if (entered && depth < NESTING && this.callsLeft > 0) this.visit(entered.callee, entered, depth + 1, isTurn);
        if (entered) continue;
        this.noteModule(call);
        if (!isTurn) this.note(call);
      }
    }
    for (const node of inits) {
      const module = entryOf(node, "module");
      for (const frame of module ? framesOf(node) : []) {
        const init = { node, frame };
        this.add(this.script.imported, within(init, entryOf(node, "name")), this.moduleOf(within(init, module)));
      }
    }
  }

  private noteModule(call: Bound): void {
    const { imported, offered } = this.script;
    const method = methodOf(call);
    const [name, value] = [argumentAt(call, 0), argumentAt(call, 1)];
    if (method === "addModule") this.add(offered, name, this.rootOf(value));
    else if (method === "addAnonymousImport") this.add(imported, name, this.rootOf(value));
    else if (method === "addImport" || method === "addOptions") this.add(imported, name, this.moduleOf(value));
  }

  private note(call: Bound): void {
    const { script, values } = this;
    const method = methodOf(call);
    const [first, second] = [argumentAt(call, 0), argumentAt(call, 1)];
    const receiver = (): Unit | undefined => this.unitOf(values.receiverOf(call));
    const need = (role: ModulePart["role"], path: string | undefined): void => {
      if (path !== undefined) receiver()?.parts.push({ role, path });
    };
    const use = (other: Unit | undefined): void => void (other && receiver()?.uses.push(other));
    switch (method) {
      case "addModule": {
        const unit = this.isOwnBuilder(values.receiverOf(call)) && this.unitOf(call);
        if (unit) this.ownOffers.push({ name: values.text(first) ?? "", unit });
        break;
      }
      case "addAnonymousImport":
        need("root", this.pathOf(values.entry(second, "root_source_file")));
        break;
      case "addImport":
      case "addOptions":
        use(this.unitOf(second));
        break;
      case "addExecutable":
        this.programs.add(this.unitOf(values.entry(first, "root_module")));
        script.executables.push(this.rootOf(first) ?? this.moduleOf(values.entry(first, "root_module")));
        break;
      case "linkLibrary":
        use(this.unitOf(first));
        break;
      case "addIncludePath":
      case "addSystemIncludePath":
        need("include folder", this.pathOf(first));
        break;
      case "addObjectFile":
      case "addAssemblyFile":
        need("object file", this.pathOf(first));
        break;
      case "addCSourceFile":
        need("C source", this.pathOf(values.entry(first, "file")));
        break;
      case "addCSourceFiles": {
        const root = values.entry(first, "root");
        const folder = root ? this.pathOf(root) : ".";
        for (const file of folder === undefined ? [] : values.items(values.entry(first, "files"))) {
          const path = values.text(file);
          need("C source", path && `${folder}/${path}`);
        }
        break;
      }
      default: {
        const name = this.dependencyName(call);
        if (name !== undefined && this.isOwnBuilder(values.receiverOf(call)))
          script.requested.push({
            name,
            location: locationOf(call.node.children[0]),
            isLazily: method !== "dependency",
          });
      }
    }
  }

  private add(table: BuildScript["imported"], name: Bound | undefined, source: ModuleSource | undefined): void {
    const key = this.values.text(name);
    if (key === undefined) return;
    if (!table.has(key)) table.set(key, []);
    if (source) table.get(key)?.push(source);
  }

  /** Other functions may be called with another package's. */
  private isOwnBuilder(value: Bound | undefined): boolean {
    return value?.node.form === Form.Parameter && value.node.parent === this.build;
  }

  private dependencyName(call: Bound | undefined): string | undefined {
    const isRequest = call && /^(?:dependency|lazyDependency|dependencyLazy)$/.test(methodOf(call) ?? "");
    return isRequest ? this.values.text(argumentAt(call, 0)) : undefined;
  }

  /** The `p` of `b.path(p)`. A dependency's `path` starts from that package. */
  private pathOf(expression: Bound | undefined): string | undefined {
    const call = this.values.definitionOf(expression);
    const receiver = call && methodOf(call) === "path" ? this.values.receiverOf(call)?.node : undefined;
    const isBuilder =
      receiver?.form === Form.Parameter
        ? !sourceOf(receiver.children[0]).includes("Dependency")
        : receiver?.form === Form.Member &&
          (receiver.name === "b" ||
            (receiver.name === "builder" && /^(?:self|ctx|context)$/.test(receiver.children[0].name)));
    return call && isBuilder ? this.values.text(argumentAt(call, 0)) : undefined;
  }

  private rootOf(options: Bound | undefined): ModuleSource | undefined {
    const path = this.pathOf(this.values.entry(options, "root_source_file"));
    return path === undefined ? undefined : { path };
  }

  private moduleOf(expression: Bound | undefined): ModuleSource | undefined {
    const call = this.values.definitionOf(expression);
    const method = methodOf(call);
    if (!call || (method !== "module" && method !== "createModule" && method !== "addModule")) return undefined;
    if (method !== "module") return this.rootOf(within(call, call.node.children.at(-1)));
    const dependency = this.dependencyName(this.values.receiverOf(call));
    const name = this.values.text(argumentAt(call, 0));
    return dependency === undefined || name === undefined ? undefined : { dependency, name };
  }

  private unitOf(expression: Bound | undefined, depth = 0): Unit | undefined {
    const { values } = this;
    const value = depth < NESTING ? values.definitionOf(expression) : undefined;
    if (value && methodOf(value) === "createModule" && value.node.children.length === 1)
      return this.unitOf(values.receiverOf(value), depth + 1);
    if (value?.node.name === "root_module") return this.unitOf(within(value, value.node.children[0]), depth + 1);
    if (
      !value ||
      !/^(?:createModule|addModule|addTranslateC|add(?:Static|Shared)?Library)$/.test(methodOf(value) ?? "")
    )
      return undefined;
    const options = within(value, value.node.children.at(-1));
    const module = values.entry(options, "root_module");
    if (module) return this.unitOf(module, depth + 1);
    const known = this.units.get(identityOf(value));
    if (known) return known;
    const path = this.pathOf(values.entry(options, "root_source_file"));
    const unit: Unit = { parts: path === undefined ? [] : [{ role: "root", path }], uses: [] };
    this.units.set(identityOf(value), unit);
    unit.uses = values
      .items(values.entry(options, "imports"))
      .flatMap((item) => this.unitOf(values.entry(item, "module"), depth + 1) ?? []);
    return unit;
  }
}
