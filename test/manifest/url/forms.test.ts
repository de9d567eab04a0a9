import { expect, test } from "vitest";
import { releasesAmong } from "../../../server/src/manifest/updates/releases";
import { sourceOfUrl } from "../../../server/src/manifest/url/forms";

const COMMIT = "c".repeat(40);

test.each([
  ["https://git.sr.ht/~a/b/archive/1.0.tar.gz", "https://git.sr.ht/~a/b", "/archive/v2.0.tar.gz"],
  [
    "https://git.sr.ht/~a/b/refs/download/v1.0/b-1.0.tar.xz",
    "https://git.sr.ht/~a/b",
    "/refs/download/v2.0/b-2.0.tar.xz",
  ],
  ["https://h/g/a/b/-/releases/v1.0/downloads/b-v1.0.zip", "https://h/g/a/b", "/-/releases/v2.0/downloads/b-v2.0.zip"],
  [
    "https://h/a/b/-/archive/main/b-main.zip?ref_type=heads",
    "https://h/a/b",
    "/-/archive/v2.0/b-v2.0.zip?ref_type=tags",
  ],
  ["https://h/a/b/archive/refs/heads/fix/x.zip", "https://h/a/b", "/archive/refs/tags/v2.0.zip"],
  ["https://h/a/b/archive/v1.0/b-1.0.tar.gz", "https://h/a/b", "/archive/v2.0/b-2.0.tar.gz"],
  ["https://h/a/archive/archive/v1.0.tar.gz", "https://h/a/archive", "/archive/v2.0.tar.gz"],
  ["https://h/a/b/releases/download/1/b-x86_64-v1b.zip", "https://h/a/b", "/releases/download/v2.0/b-x86_64-v1b.zip"],
  ["https://codeload.github.com/a/b/tar.gz/refs/tags/v1.0", "https://github.com/a/b", "/tar.gz/refs/tags/v2.0"],
  ["git+https://h/a/b?ref=v1.0", "https://h/a/b", `?ref=v2.0#${COMMIT}`],
])("%s belongs to %s, and ends in %s for the next release", (url, repository, ending) => {
  const source = sourceOfUrl(url);
  expect(source.repository).toBe(repository);
  expect(source.at({ name: "v2.0", commit: COMMIT }).slice(-ending.length - 2)).toBe(repository.slice(-2) + ending);
});

test("a tag cannot change what the rest of a URL means", () => {
  expect(sourceOfUrl("https://h/a/b/archive/v1.tar.gz").at({ name: 'v2#"?', commit: COMMIT })).toBe(
    "https://h/a/b/archive/v2%23%22%3F.tar.gz",
  );
});

test("releases are in the order of their versions", () => {
  const ordered = ["v1.10.0", "1.10.0-rc.10", "1.10.0-rc.2", "v1.9", "0.16.0+2", "0.16.0+1"];
  expect(
    releasesAmong([...ordered, "nightly"].sort().map((name) => ({ name, commit: COMMIT }))).map(({ name }) => name),
  ).toEqual(ordered);
});
