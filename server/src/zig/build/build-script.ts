// What a build.zig says of modules and dependencies.

import type { Location } from "../../zon/problems";
import { addTo } from "../../zon/tables";
import { Form } from "../syntax/forms";
import { locationOf } from "../syntax/locations";
import { declarationIn, entryOf, findAll, oncePerNode, type Syntax, sourceOf } from "../syntax/syntax";
import { argumentAt, type ConstantValues, methodOf } from "../types/constant-values";
import { type Expression, withSameBindings } from "../types/definitions";
import { ScriptParts } from "./script-parts";

/** How many helpers, or modules of libraries, may lie inside each other. */
const NESTING = 6;
/** How many calls of a script are looked at. Helpers and loops are read once for each use, which could multiply without end. */
const SCRIPT_BUDGET = 500_000;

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
  /** The names of the modules that it makes of options or of C headers. */
  generated: Set<string>;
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
export function readBuildScript(files: readonly Syntax[]): Promise<BuildScript> {
  return new ScriptReader(files).read();
}

/** Only the literals that give a module matter. */
const callsAndInitsIn = oncePerNode((scope) => [
  ...findAll(scope, Form.Call, Form.Function),
  ...findAll(scope, Form.StructInit, Form.Function).filter((init) => entryOf(init, "module")),
]);

/** Equal for the same expression, reached through the same calls and turns of loops. */
function keyOf({ node, bindings }: Expression): string {
  let key = `${node.file.uri}:${node.index}`;
  for (let outer = node.parent; outer && bindings; outer = outer.parent) {
    const callOrRow = bindings.get(outer);
    if (callOrRow) key += `<${keyOf(callOrRow)}`;
  }
  return key;
}

class ScriptReader {
  private readonly script: BuildScript = {
    imported: new Map(),
    offered: new Map(),
    generated: new Set(),
    executables: [],
    requested: [],
    parts: [],
  };
  private readonly parts: ScriptParts;
  private readonly values: ConstantValues;
  private readonly build?: Syntax;
  private readonly units = new Map<string, Unit>();
  private readonly ownOffers: { name: string; unit: Unit }[] = [];
  /** A program's root is often made with `addModule`, though nobody is meant to import it. */
  private readonly programs = new Set<Unit | undefined>();
  private readonly visited = new Set<Syntax>();
  private callsLeft = SCRIPT_BUDGET;

  constructor(private readonly files: readonly Syntax[]) {
    this.parts = new ScriptParts(files);
    this.values = this.parts.values;
    this.build = declarationIn(files[0], "build");
  }

  async read(): Promise<BuildScript> {
    const functions = this.files.flatMap((root) => findAll(root, Form.Function));
    for (const scope of [...(this.build ? [this.build] : []), ...functions, ...this.files])
      if (!this.visited.has(scope)) await this.visit({ node: scope }, 0);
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
  private async visit(scope: Expression, depth: number, isInTurn = false): Promise<void> {
    const { values } = this;
    this.visited.add(scope.node);
    for (const node of callsAndInitsIn(scope.node)) {
      const once = withSameBindings(scope, node);
      const all = [once, ...(this.callsLeft > 0 ? await values.inEachTurn(once, SCRIPT_BUDGET) : [])];
      this.callsLeft -= all.length;
      for (const one of all) {
        const isTurn = isInTurn || one !== once;
        const helper = node.form === Form.Call && (await this.parts.helperOf(one));
        if (node.form === Form.StructInit)
          await this.addImport(await values.entry(one, "name"), await values.entry(one, "module"));
        else if (!helper) await this.note(one, isTurn);
        else if (depth < NESTING && this.callsLeft > 0) await this.visit(helper, depth + 1, isTurn);
      }
    }
  }

  private async note(call: Expression, isTurn: boolean): Promise<void> {
    const { script, values } = this;
    const method = methodOf(call);
    const [first, second] = [argumentAt(call, 0), argumentAt(call, 1)];
    if (method === "addModule") await this.add("offered", first, this.rootOf(second));
    else if (method === "addAnonymousImport") await this.add("imported", first, this.rootOf(second));
    else if (method === "addImport" || method === "addOptions") await this.addImport(first, second);
    if (isTurn) return;
    const receiver = async (): Promise<Unit | undefined> => this.unitOf(await values.receiverOf(call));
    const need = async (role: ModulePart["role"], path: string | undefined): Promise<void> => {
      if (path !== undefined) (await receiver())?.parts.push({ role, path });
    };
    switch (method) {
      case "addModule": {
        const unit = (await this.isOnOwnBuilder(call)) && (await this.unitOf(call));
        if (unit) this.ownOffers.push({ name: (await values.text(first)) ?? "", unit });
        return;
      }
      case "addAnonymousImport":
        return need("root", await this.pathIn(second, "root_source_file"));
      case "addImport":
      case "addOptions":
      case "linkLibrary": {
        const other = await this.unitOf(method === "linkLibrary" ? first : second);
        if (other) (await receiver())?.uses.push(other);
        return;
      }
      case "addExecutable": {
        const module = await values.entry(first, "root_module");
        this.programs.add(await this.unitOf(module));
        script.executables.push((await this.rootOf(first)) ?? (await this.moduleOf(module)));
        return;
      }
      case "addIncludePath":
      case "addSystemIncludePath":
        return need("include folder", await this.pathOf(first));
      case "addObjectFile":
      case "addAssemblyFile":
        return need("object file", await this.pathOf(first));
      case "addCSourceFile":
        return need("C source", await this.pathIn(first, "file"));
      case "addCSourceFiles": {
        const folder = (await values.entry(first, "root")) ? await this.pathIn(first, "root") : ".";
        for (const file of folder === undefined ? [] : await values.items(await values.entry(first, "files"))) {
          const path = await values.text(file);
          await need("C source", path && `${folder}/${path}`);
        }
        return;
      }
      default: {
        const name = await this.dependencyName(call);
        if (name !== undefined && (await this.isOnOwnBuilder(call)))
          script.requested.push({ name, location: locationOf(call.node.callee), isLazily: method !== "dependency" });
      }
    }
  }

  private async add(
    table: "imported" | "offered",
    name: Expression | undefined,
    pending: Promise<ModuleSource | undefined>,
  ): Promise<void> {
    const [source, key] = [await pending, await this.values.text(name)];
    if (key !== undefined && source) addTo(this.script[table], key, source);
    else if (key !== undefined && !this.script[table].has(key)) this.script[table].set(key, []);
  }

  private async addImport(name: Expression | undefined, module: Expression | undefined): Promise<void> {
    const { values } = this;
    await this.add("imported", name, this.moduleOf(module));
    const made = await values.of(module);
    const step = made && /^(?:create|add)Module$/.test(methodOf(made) ?? "") ? await values.receiverOf(made) : made;
    // `mod` is the module of a `Translator` from the package translate-c.
    const isGenerated =
      /^add(?:Options|TranslateC)$/.test(methodOf(step) ?? "") ||
      (step?.node.form === Form.Member && step.node.name === "mod");
    if (isGenerated) this.script.generated.add((await values.text(name)) ?? "");
  }

  /** Other functions than `build` may be called with another package's builder. */
  private async isOnOwnBuilder(call: Expression): Promise<boolean> {
    const receiver = (await this.values.receiverOf(call))?.node;
    return receiver?.form === Form.Parameter && receiver.parent === this.build;
  }

  private async dependencyName(call: Expression | undefined): Promise<string | undefined> {
    const isRequest = call && /^(?:dependency|lazyDependency|dependencyLazy)$/.test(methodOf(call) ?? "");
    return isRequest ? this.values.text(argumentAt(call, 0)) : undefined;
  }

  /** The `p` of `b.path(p)`. A dependency's `path` starts from that package. */
  private async pathOf(expression: Expression | undefined): Promise<string | undefined> {
    const call = await this.values.of(expression);
    const receiver = call && methodOf(call) === "path" ? (await this.values.receiverOf(call))?.node : undefined;
    const isBuilder =
      receiver?.form === Form.Parameter
        ? !sourceOf(receiver.required("type")).includes("Dependency")
        : receiver?.form === Form.Member &&
          (receiver.name === "b" ||
            (receiver.name === "builder" && /^(?:self|ctx|context)$/.test(receiver.operand.name)));
    return call && isBuilder ? this.values.text(argumentAt(call, 0)) : undefined;
  }

  private async pathIn(options: Expression | undefined, name: string): Promise<string | undefined> {
    return this.pathOf(await this.values.entry(options, name));
  }

  private async rootOf(options: Expression | undefined): Promise<ModuleSource | undefined> {
    const path = await this.pathIn(options, "root_source_file");
    return path === undefined ? undefined : { path };
  }

  private async moduleOf(expression: Expression | undefined): Promise<ModuleSource | undefined> {
    const call = await this.values.of(expression);
    const method = methodOf(call);
    if (!call || (method !== "module" && method !== "createModule" && method !== "addModule")) return undefined;
    if (method !== "module") return this.rootOf(argumentAt(call, -1));
    const dependency = await this.dependencyName(await this.values.receiverOf(call));
    const name = await this.values.text(argumentAt(call, 0));
    return dependency === undefined || name === undefined ? undefined : { dependency, name };
  }

  private async unitOf(expression: Expression | undefined, depth = 0): Promise<Unit | undefined> {
    const { values } = this;
    const value = depth < NESTING ? await values.of(expression) : undefined;
    if (!value) return undefined;
    if (methodOf(value) === "createModule" && value.node.items.length === 0)
      return this.unitOf(await values.receiverOf(value), depth + 1);
    if (value.node.form === Form.Member && value.node.name === "root_module")
      return this.unitOf(withSameBindings(value, value.node.operand), depth + 1);
    if (!/^(?:createModule|addModule|addTranslateC|add(?:Static|Shared)?Library)$/.test(methodOf(value) ?? ""))
      return undefined;
    const options = argumentAt(value, -1);
    const module = await values.entry(options, "root_module");
    if (module) return this.unitOf(module, depth + 1);
    const known = this.units.get(keyOf(value));
    if (known) return known;
    const path = await this.pathIn(options, "root_source_file");
    const unit: Unit = { parts: path === undefined ? [] : [{ role: "root", path }], uses: [] };
    this.units.set(keyOf(value), unit);
    for (const item of await values.items(await values.entry(options, "imports"))) {
      const used = await this.unitOf(await values.entry(item, "module"), depth + 1);
      if (used) unit.uses.push(used);
    }
    return unit;
  }
}
