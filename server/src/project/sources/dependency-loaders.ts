// The dependencies that may read a ZON file: by its name, or because the project hands it to them.

import { fileName, parentUri, pathBelow, sortedBelow } from "../../files/uris";
import type { ZonUse } from "../../zig/loads/import-uses";
import type { Recipient } from "../../zig/loads/recipients";
import type { Index } from "../disk/file-index";
import { nameKey } from "../disk/file-index";
import type { QueryContext } from "../disk/query-context";
import { memoize } from "../disk/query-context";
import { indexAt } from "../disk/scopes";
import type { Package } from "./dependencies";
import { dependencyWith, foreignIndexOf, isTestOrExample, packageAround } from "./dependencies";
import { pathRecipientsIn, zonNamesIn } from "./zig-files";

export interface DependencyLoader {
  name: string;
  folder: string;
  /** The project gives it the file's path, or an import of it. */
  isHanded: boolean;
}

export interface DependencyLoaders {
  around: Package;
  fetched: DependencyLoader[];
  /** Code that cannot be seen is given the file. */
  goesToUnseenCode: boolean;
  /** The absent dependencies that are given the file. */
  absent: ReadonlySet<string>;
}

/** `names` are the file's own name, and those of the files that it may be a copy of. */
export async function dependencyLoadersOf(
  query: QueryContext,
  index: Index,
  uri: string,
  names: readonly string[],
  uses: readonly ZonUse[],
): Promise<DependencyLoaders> {
  const around = await packageAround(query, parentUri(uri));
  const ofPaths = await recipientsOfPath(query, index.root, around.folder || index.root, fileName(uri).toLowerCase());
  const recipients = [...ofPaths, ...uses.flatMap(({ recipient }) => recipient ?? [])];
  const handed = new Set(
    recipients.flatMap((one) => one.dependency ?? (one.uri && dependencyWith(around, one.uri)) ?? []),
  );
  const readers = new Set(handed);
  const foreign = await foreignIndexOf(query, index, around);
  for (const name of names) {
    for (const via of foreign?.filesWith(nameKey(name)) ?? []) {
      const dependency = dependencyWith(around, via);
      if (!dependency || readers.has(dependency)) continue;
      if (isTestOrExample(pathBelow(around.fetched.get(dependency) ?? "", via))) continue;
      if ((await zonNamesIn(query, via)).has(name.toLowerCase())) readers.add(dependency);
    }
  }
  return {
    around,
    fetched: [...readers].flatMap((name) => {
      const folder = around.fetched.get(name);
      return folder ? { name, folder, isHanded: handed.has(name) } : [];
    }),
    goesToUnseenCode: recipients.some((one) => !one.uri && !around.fetched.has(one.dependency ?? "")),
    absent: new Set([...handed].filter((name) => around.absent.has(name))),
  };
}

const recipientsOfPath = memoize(async (query, root: string, folder: string, name: string) => {
  const recipients = new Map<string, Recipient>();
  for (const via of sortedBelow(folder, (await indexAt(query, root)).filesWith(nameKey(name)))) {
    for (const one of (await pathRecipientsIn(query, via)).get(name) ?? [])
      recipients.set(`${one.uri} ${one.dependency}`, one);
  }
  return [...recipients.values()];
});
