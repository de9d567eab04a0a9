import { type Member, type MemberedType, membersByName, UNKNOWN, type ZigType } from "../types/model";

export const MANIFEST_NAME: string = "build.zig.zon";

const STRING: ZigType = { kind: "string", name: "" };

function field(name: string, type: ZigType, typeText: string, doc: string, required = false): Member {
  return { name, type, typeText, doc, required };
}

/** Open, because Zig ignores fields that it does not know and other tools rely on that. */
function struct(members: Member[], rest?: ZigType): MemberedType {
  return { kind: "struct", name: "", members: membersByName(members), open: true, rest };
}

export const DEPENDENCY: MemberedType = struct([
  field(
    "url",
    STRING,
    "string",
    "Where to download the package: an archive, or a `git+https` address ending in `#commit`. It is only a place to look; the hash decides what the package is. `zig fetch --save <url>` fills in both.",
  ),
  field(
    "hash",
    STRING,
    "string",
    "Identifies the package by its content, as `name-version-digest`. Zig uses a cached package with this hash without looking at the URL, so remove or renew the hash when you change the URL.",
  ),
  field(
    "path",
    STRING,
    "string",
    "The folder of a package on this machine, relative to this file. It takes the place of `url` and needs no hash.",
  ),
  field(
    "lazy",
    { kind: "bool", name: "bool" },
    "bool",
    "When true, the package is only fetched once the build asks for it with `b.lazyDependency`.",
  ),
]);

/** Fields whose rules go beyond their kind are `UNKNOWN` here, and are judged in rules.ts. */
export const MANIFEST: MemberedType = struct([
  field(
    "name",
    UNKNOWN,
    "enum literal",
    "The package's name: a bare identifier of at most 32 bytes, such as `.my_lib`. Projects that add the package get it as their default key for it.",
  ),
  field("version", STRING, "string", 'The package\'s semantic version, such as `"1.2.0"`, in at most 32 bytes.', true),
  field(
    "fingerprint",
    UNKNOWN,
    "u64",
    "With the name, the package's identity across all its versions: a checksum of the name and a random id. Keep it for the package's whole life, and make a new one only for a fork.",
  ),
  field(
    "minimum_zig_version",
    STRING,
    "string",
    "The oldest Zig that the package is meant for, as a semantic version. This file is judged by that version's rules.",
  ),
  field(
    "dependencies",
    struct([], DEPENDENCY),
    "struct",
    "The packages that this one needs, each under the name that `b.dependency` asks for. Each has either `url` and `hash`, or `path`.",
  ),
  field(
    "paths",
    { kind: "list", name: "", item: STRING, takesString: false },
    "tuple of strings",
    'The files and folders that make up the package, relative to this file. Only these are hashed and reach its users; `""` stands for everything.',
  ),
]);
