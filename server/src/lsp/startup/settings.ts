import type { Connection } from "vscode-languageserver";
import type { TypeGlobs } from "../../config/link";
import { DETECTING, type Preferences } from "../../config/preferences";
import { globTest, isUsableGlob } from "../../files/globs";
import { asBoolean, STYLE_OPTIONS, type StyleOption } from "../../format/options";
import type { Style } from "../../zon/style";
import { ANSWER_TIMEOUT_MS, withTimeout } from "../timeout";

export interface Settings {
  /** `editor` follows the options of the formatting request. */
  format: Omit<Preferences, "indent"> & { indent?: Preferences["indent"] | "editor" };
  reportCrlf: boolean;
  checksWorkspace: boolean;
  types: TypeGlobs;
  zigPath?: string;
}

/** Where nothing is known of the settings, the defaults are a poor guess, so their first answer gets longer. */
const FIRST_ANSWER_TIMEOUT_MS = 2000;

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

export interface SettingsParts {
  connection: Connection;
  canAsk: boolean;
  /** The client answers while it waits for us. */
  alwaysAnswers: boolean;
  /** Clients put settings there with or without `settings` and `zon` around them. */
  initializationOptions: unknown;
  /** The format settings default to `detect`. */
  detectsStyle: boolean;
  onLateAnswer(): void;
}

/** The settings of each document, asked for once and kept until they change. */
export class SettingsStore {
  private readonly byUri = new Map<string, Promise<Settings>>();
  /** What a client that cannot be asked has sent by itself. */
  private pushed: unknown;
  /** Stands in for an answer that is late. */
  private lastAnswer: unknown;

  constructor(private readonly parts: SettingsParts) {}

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

  private read(...sections: unknown[]): Settings {
    const { connection, initializationOptions, detectsStyle } = this.parts;
    const initial = [child(initializationOptions, "settings"), initializationOptions];
    return readSettings(
      [
        ...sections,
        ...initial.map((options) => child(options, "zon") ?? options),
        detectsStyle && { format: DETECTING },
      ],
      (message) => connection.console.warn(message),
    );
  }

  private ask(uri: string): Promise<Settings> {
    const { connection, canAsk, alwaysAnswers, onLateAnswer } = this.parts;
    if (!canAsk) return Promise.resolve(this.read(this.pushed));
    const answer = connection.workspace
      .getConfiguration({ scopeUri: uri, section: "zon" })
      .catch(() => undefined)
      .then((section) => {
        this.lastAnswer = section ?? {};
        return this.read(section, this.pushed);
      });
    const hasGuess = !alwaysAnswers && (this.lastAnswer ?? this.pushed) !== undefined;
    const result = withTimeout(answer, hasGuess ? ANSWER_TIMEOUT_MS : FIRST_ANSWER_TIMEOUT_MS).then((settings) => {
      if (settings) return settings;
      void answer.then(() => {
        if (this.byUri.get(uri) !== result) return;
        this.byUri.set(uri, answer);
        onLateAnswer();
      });
      return this.read(this.pushed, this.lastAnswer);
    });
    return result;
  }
}
