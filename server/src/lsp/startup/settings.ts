import type { Connection } from "vscode-languageserver";
import { globTest, isUsableGlob } from "../../files/globs";
import { asBoolean, STYLE_OPTIONS, type Style, type StyleOption } from "../../format/options";
import type { Preferences } from "../../project/style/style-resolver";
import type { TypeGlobs } from "../../project/typing/explicit-link";

export interface Settings {
  /** `editor` follows the options of the formatting request. */
  format: Omit<Preferences, "indent"> & { indent?: Preferences["indent"] | "editor" };
  reportCrlf: boolean;
  checksWorkspace: boolean;
  types: TypeGlobs;
  zigPath?: string;
}

/** A client that has not answered by then is served with the defaults until it does. */
const ANSWER_TIMEOUT_MS = 2000;

function child(value: unknown, key: string): unknown {
  return typeof value === "object" && value !== null ? (value as Record<string, unknown>)[key] : undefined;
}

function asTypes(value: unknown): TypeGlobs | undefined {
  if (typeof value !== "object" || (Array.isArray(value) && value.length > 0)) return undefined;
  const entries = Object.entries(value ?? {});
  const isValid = entries.every(([glob, link]) => isUsableGlob(glob) && typeof link === "string");
  return isValid ? entries.map(([glob, link]) => ({ matches: globTest(glob), link: String(link) })) : undefined;
}

/** Reads section `zon` from the first of `sections` that has each setting. An invalid value is named to `complain`. */
export function readSettings(sections: readonly unknown[], complain: (message: string) => void): Settings {
  const read = <Value>(
    name: string,
    convert: (value: unknown) => Value | undefined,
    choices: string,
  ): Value | undefined => {
    const [given] = sections
      .map((section) => name.split(".").reduce(child, section) ?? child(section, name))
      .filter((one) => one !== undefined && one !== null);
    const value = given === undefined ? undefined : convert(given);
    if (given !== undefined && value === undefined)
      complain(`The setting zon.${name} is ignored: it must be ${choices}.`);
    return value;
  };
  const option = <Value, Extra extends string>(
    name: keyof Style,
    { read: convert, choices }: StyleOption<Value>,
    ...extras: Extra[]
  ): Value | Extra | undefined =>
    read(
      `format.${name}`,
      (value) => extras.find((extra) => extra === value) ?? convert(value),
      [choices, ...extras].join(", or "),
    );
  return {
    format: {
      wrap: option("wrap", STYLE_OPTIONS.wrap, "detect"),
      indent: option("indent", STYLE_OPTIONS.indent, "detect", "editor"),
      width: option<number | undefined, never>("width", STYLE_OPTIONS.width),
      bracePadding: option("bracePadding", STYLE_OPTIONS.bracePadding, "detect"),
    },
    reportCrlf: read("diagnostics.crlf", asBoolean, "true or false") ?? true,
    checksWorkspace: read("diagnostics.workspace", asBoolean, "true or false") ?? true,
    types: read("types", asTypes, 'an object such as { "data/*.zon": "src/config.zig Config" }') ?? [],
    zigPath: read("zigPath", (value) => (typeof value === "string" ? value : undefined), "a path"),
  };
}

/** The settings of each document, asked for once and kept until they change. */
export class SettingsStore {
  private readonly byUri = new Map<string, Promise<Settings>>();
  /** What a client that cannot be asked has sent by itself. */
  private pushed: unknown;

  constructor(
    private readonly connection: Connection,
    private readonly canAsk: boolean,
    /** Clients put settings there with or without `settings` and `zon` around them. */
    private readonly initializationOptions: unknown,
    private readonly onLateAnswer: () => void,
  ) {}

  get(uri: string): Promise<Settings> {
    let settings = this.byUri.get(uri);
    if (!settings) {
      settings = this.ask(uri);
      this.byUri.set(uri, settings);
    }
    return settings;
  }

  changed(all: unknown): void {
    this.pushed = child(all, "zon") ?? this.pushed;
    this.byUri.clear();
  }

  forget(uri: string): void {
    this.byUri.delete(uri);
  }

  private ask(uri: string): Promise<Settings> {
    const initial = [child(this.initializationOptions, "settings"), this.initializationOptions];
    const read = (section: unknown): Settings =>
      readSettings([section, this.pushed, ...initial.map((options) => child(options, "zon") ?? options)], (message) =>
        this.connection.console.warn(message),
      );
    if (!this.canAsk) return Promise.resolve(read(undefined));
    const answer = this.connection.workspace
      .getConfiguration({ scopeUri: uri, section: "zon" })
      .catch(() => undefined)
      .then(read);
    const result = new Promise<Settings>((resolve) => {
      let isLate = false;
      const timer = setTimeout(() => {
        isLate = true;
        resolve(read(undefined));
      }, ANSWER_TIMEOUT_MS);
      void answer.then((settings) => {
        clearTimeout(timer);
        resolve(settings);
        if (!isLate || this.byUri.get(uri) !== result) return;
        this.byUri.set(uri, answer);
        this.onLateAnswer();
      });
    });
    return result;
  }
}
