import { onTestFinished } from "vitest";
import { addRepository, startGitHost } from "./git-host.mjs";
import { manifest } from "./manifests";
import { tempFolder } from "./temp";

const TAGS = ["v1.0.0", "v1.9.0", "v1.10.0", "v2.0.0-rc.1", "tool-5.0.0"];

/** A host with the repository `o/r`, which has those tags. */
export async function hostWithReleases() {
  const folder = tempFolder();
  const commits = addRepository(folder, "o/r", TAGS);
  const host = await startGitHost(folder);
  onTestFinished(host.stop);
  return { ...host, commits };
}

/** A manifest with a dependency for each URL, and with comments that must stay. */
export function dependingOn(urls, hash) {
  const entries = Object.entries(urls).map(
    ([name, url]) =>
      `        // Why.\n        .${name} = .{\n            .url = "${url}", // Where.\n${hash ? `            .hash = "${hash}",\n` : ""}        },\n`,
  );
  return manifest({ dependencies: `.{\n${entries.join("")}    }` });
}
