import type { Connection } from "vscode-languageserver";
import { type Indent, STYLE_OPTIONS, type WrapMode } from "../format/options";

export interface Settings {
  wrap: WrapMode;
  /** `editor` follows the options of the formatting request. */
  indent: Indent | "editor";
  reportCrlf: boolean;
  types: Record<string, string>;
}

export const DEFAULT_SETTINGS: Settings = { wrap: "auto", indent: 4, reportCrlf: true, types: {} };

/** A client that has not answered by then is served with the defaults until it does. */
const ANSWER_TIMEOUT_MS = 2000;

function child(value: unknown, key: string): unknown {
  return typeof value === "object" && value !== null ? (value as Record<string, unknown>)[key] : undefined;
}

/** Reads section `zon`. An invalid value is named to `complain`, and gives way to the default. */
export function readSettings(section: unknown, complain: (message: string) => void): Settings {
  const read = <Value>(
    name: string,
    convert: (value: unknown) => Value | undefined,
    choices: string,
  ): Value | undefined => {
    const given = name.split(".").reduce(child, section) ?? child(section, name) ?? undefined;
    const value = given === undefined ? undefined : convert(given);
    if (given !== undefined && value === undefined)
      complain(`The setting zon.${name} is ignored: it must be ${choices}.`);
    return value;
  };
  const asTypes = (value: unknown): Record<string, string> | undefined => {
    const isValid =
      typeof value === "object" &&
      Object.entries(value ?? {}).every(
        ([glob, link]) => glob !== "" && glob.length < 1000 && typeof link === "string",
      );
    return isValid && !(Array.isArray(value) && value.length > 0) ? (value as Record<string, string>) : undefined;
  };
  return {
    wrap: read("format.wrap", STYLE_OPTIONS.wrap.read, STYLE_OPTIONS.wrap.choices) ?? DEFAULT_SETTINGS.wrap,
    indent:
      read(
        "format.indent",
        (value) => (value === "editor" ? value : STYLE_OPTIONS.indent.read(value)),
        `${STYLE_OPTIONS.indent.choices}, or editor`,
      ) ?? DEFAULT_SETTINGS.indent,
    reportCrlf:
      read("diagnostics.crlf", (value) => (typeof value === "boolean" ? value : undefined), "true or false") ??
      DEFAULT_SETTINGS.reportCrlf,
    types:
      read("types", asTypes, 'an object such as { "data/*.zon": "src/config.zig Config" }') ?? DEFAULT_SETTINGS.types,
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
    const read = (section: unknown): Settings =>
      readSettings(section ?? this.pushed, (message) => this.connection.console.warn(message));
    if (!this.canAsk) return Promise.resolve(read(undefined));
    const answer = this.connection.workspace
      .getConfiguration({ scopeUri: uri, section: "zon" })
      .catch(() => undefined)
      .then(read);
    const result = new Promise<Settings>((resolve) => {
      const timer = setTimeout(() => resolve(read(undefined)), ANSWER_TIMEOUT_MS);
      void answer.then((settings) => {
        clearTimeout(timer);
        resolve(settings);
        if (this.byUri.get(uri) === result) this.byUri.set(uri, answer);
      });
    });
    return result;
  }
}
