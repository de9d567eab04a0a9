const MAX_U64 = 2n ** 64n - 1n;

export interface Version {
  major: number;
  minor: number;
  patch: number;
  isPrerelease: boolean;
}

/** Zig's integer parser also takes `_` between digits. */
function isNumber(text: string): boolean {
  return /^(?:\d|[1-9][\d_]{0,98}\d)$/.test(text) && BigInt(text.replaceAll("_", "")) <= MAX_U64;
}

/** Reads a semantic version as strictly as Zig does. */
export function parseVersion(text: string): Version | undefined {
  const match = /^([^-+]*)(?:-([^+]*))?(?:\+(.*))?$/s.exec(text);
  if (!match) return undefined;
  const numbers = match[1].split(".");
  const prerelease = match[2]?.split(".") ?? [];
  const build = match[3]?.split(".") ?? [];
  if (numbers.length !== 3 || !numbers.every(isNumber)) return undefined;
  if (![...prerelease, ...build].every((part) => /^[\dA-Za-z-]+$/.test(part))) return undefined;
  if (prerelease.some((part) => /^\d+$/.test(part) && !isNumber(part))) return undefined;
  const [major, minor, patch] = numbers.map((part) => Number(part.replaceAll("_", "")));
  return { major, minor, patch, isPrerelease: prerelease.length > 0 };
}

/** What `1.0`, `v1.0.0` or `1.02.3` mean as a semantic version. */
export function fixVersion(text: string): string | undefined {
  const match = /^v?(\d{1,19})(?:\.(\d{1,19}))?(?:\.(\d{1,19}))?([-+].*)?$/i.exec(text.trim());
  if (!match) return undefined;
  const fixed = [match[1], match[2] ?? "0", match[3] ?? "0"].map(BigInt).join(".") + (match[4] ?? "");
  return parseVersion(fixed) && fixed;
}

/** `"1.20"` may be `"1.2.0"` that has lost a point, and `"1.0-1"` may have a dash for one. */
export function hasOneFix(text: string): boolean {
  return /^v?(?:\d(?:\.\d)?|0\.(?:1[1-9]|2\d)|(?:(?:0|[1-9]\d*)\.){2}(?:0|[1-9]\d*)(?:[-+].*)?)$/i.test(text.trim());
}

/** Whether `version` may be a Zig from before release 0.`minor`.0. False without a version. */
export function predates(version: Version | undefined, minor: number): boolean {
  if (version?.major !== 0) return false;
  return version.minor < minor || (version.minor === minor && version.patch === 0 && version.isPrerelease);
}

export const NEWEST_ZIG: string = "0.17.0";

/** The version in a `.zigversion` file. Names such as `master` and Mach's `2024.11.0-mach` are none of Zig's. */
export function versionInFile(text: string): string | undefined {
  const [first] = text.trim().split(/\s/, 1);
  const version = fixVersion(first);
  return version?.startsWith("0.") ? version : undefined;
}

/** The Zig that a manifest is for when it names none. */
export interface InheritedZig {
  /** Absent where nothing names one. */
  version?: string;
  /** Another package has it as a path dependency. */
  isDependency: boolean;
}
