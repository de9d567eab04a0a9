import { CONFIG_NAME } from "../../files/project-entries";
import { childUri, hasPlace, parentUri, pathBelow } from "../../files/uris";
import { MAX_SIZE } from "../../zon/limits";
import { isError, type Problem, problem } from "../../zon/problems";
import { parseText } from "../../zon/syntax/parser";
import type { TrackedFiles } from "../disk/tracked-files";
import { type Fact, Memo } from "../facts";
import type { Config } from "./read-config";
import { readConfig } from "./read-config";

export interface ConfigFile extends Config {
  uri: string;
  folder: string;
  text: string;
  /** Those of its syntax and of its options. */
  errors: Problem[];
}

/** Finds the `.zonfmt.zon` files that apply to a file. */
export class ConfigFinder {
  private readonly byFolder = new Memo<Promise<readonly ConfigFile[]>>(this.files.memory);

  constructor(private readonly files: TrackedFiles) {}

  /** Nearest first. */
  around(uri: string, user: Fact | undefined): Promise<readonly ConfigFile[]> {
    return hasPlace(uri) ? this.from(parentUri(uri), user) : Promise.resolve([]);
  }

  private from(folder: string, user: Fact | undefined): Promise<readonly ConfigFile[]> {
    return this.byFolder.get(folder, user, async (fact) => {
      const own = await this.read(folder, fact);
      const outer = parentUri(folder) === folder ? [] : await this.from(parentUri(folder), fact);
      return own ? [own, ...outer] : outer;
    });
  }

  private async read(folder: string, user: Fact): Promise<ConfigFile | undefined> {
    const uri = childUri(folder, CONFIG_NAME);
    if (!(await this.files.stat(uri, user))) return undefined;
    const saved = await this.files.tree(uri, MAX_SIZE, user);
    const tree = saved ?? parseText("");
    const config = readConfig(tree);
    const unreadable = problem("invalid-style", { start: 0, end: 0 }, "The style file cannot be read.");
    const errors = saved ? [...tree.problems, ...config.problems].filter(isError) : [unreadable];
    return { ...config, uri, folder, text: tree.text, errors };
  }
}

/** The config file that excludes a file. One further up counts too, since vendored code may bring its own. */
export function excludedBy(configs: readonly ConfigFile[], uri: string, isFolder = false): ConfigFile | undefined {
  return configs.find(({ folder, isExcluded }) => isExcluded(pathBelow(folder, uri) ?? "", isFolder));
}

/** Nothing below a faulty config file is written, since it may have been meant to be excluded. */
export function faultyAmong(configs: readonly ConfigFile[]): ConfigFile | undefined {
  return configs.find(({ errors }) => errors.length > 0);
}
