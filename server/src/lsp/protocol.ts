// What our own client and the server say to each other beyond the Language Server Protocol.
import type { DocumentFormattingParams, Position, Range, TextEdit } from "vscode-languageserver";

export interface InitializationOptions {
  /** The client shows `zon/status`. */
  status?: boolean;
  /** The client answers `zon/stat`, `zon/read` and `zon/list`, for files that the server cannot reach. */
  fileAccess?: boolean;
  /** For the web worker: the URI of the folder that holds the bundles. */
  assets?: string;
  /** False makes the server go by the client's file events alone. */
  polling?: boolean;
  /** False keeps the server from running any program. */
  trusted?: boolean;
  /** The client answers `zon/pick`, and shows the progress of the commands that it sends. */
  picks?: boolean;
  /** The URI of the folder in which the Zig extension keeps the compilers that it installs. */
  zigStorage?: string;
}

export const Method = {
  format: "zon/format",
  paste: "zon/paste",
  fromJson: "zon/fromJson",
  toJson: "zon/toJson",
  minify: "zon/minify",
  path: "zon/path",
  toZig: "zon/toZig",
  typeChoices: "zon/typeChoices",
  /** Takes a document and a `link`, and is answered with the edits that write it. */
  linkEdits: "zon/linkEdits",
  styleChoices: "zon/styleChoices",
  status: "zon/status",
  pick: "zon/pick",
  stat: "zon/stat",
  /** Answered with base64. */
  read: "zon/read",
  list: "zon/list",
} as const;

/** For `workspace/executeCommand`. Each takes the URI of an open manifest, and all but the last a dependency's name. */
export const DependencyCommand = {
  /** Downloads the packages. */
  fetch: "zon.deps.fetch",
  hash: "zon.deps.hash",
  advance: "zon.deps.advance",
  /** Asks where to. */
  update: "zon.deps.update",
  outdated: "zon.deps.outdated",
} as const;

/** For `workspace/executeCommand`. It takes the URI of an open file, and fetches the program that its link names. */
export const FETCH_PROGRAM: string = "zon.types.fetch";

/** Answered with the indices of the chosen. */
export interface PickParams {
  title: string;
  choices: Choice[];
  takesMany?: boolean;
}

export interface FormatParams extends DocumentFormattingParams {
  /** Absent for the whole document. */
  ranges?: Range[];
  /** The cursors and the like, which are to stay at their text. */
  keep: Position[];
}

export interface Formatted {
  edits: TextEdit[];
  /** Set where the edits are too many for VS Code to move `keep` along: where that lies, and the text's length, afterwards. */
  after?: { kept: Position[]; length: number };
}

export interface PasteParams {
  textDocument: { uri: string };
  ranges: Range[];
  text: string;
}

/** Another way to paste text into a string. */
export interface Paste {
  title: string;
  text: string;
  /** Edits beside the pasted text. */
  edits: TextEdit[];
  /** A plain paste would break the string. */
  isNeeded: boolean;
}

export interface ConvertParams {
  /** Whose settings and style file apply. */
  uri: string;
  text: string;
  /** The file that the result is for. Its style and its type then count. */
  target?: string;
  /** Where `text` starts in its document, for the places in messages. */
  start?: Position;
  /** The part of the open ZON document that `text` is, or that the result replaces. Its type then guides. */
  range?: Range;
  /** When set, the result goes into a line with this indentation instead of being a document. */
  indentation?: string;
  lineEnding?: "\n" | "\r\n";
  editor?: { tabSize: number; insertSpaces: boolean };
}

export type Conversion = { text: string; warnings: string[]; droppedComments: number } | { error: string };

export interface Status {
  uri: string;
  /** Why the last request to format was not carried out, while that reason holds. */
  formatSkipped?: string;
  /** The linked Zig type. */
  type?: { name: string; via: string };
  /** For a data file: how it came by its type, or why it has none. */
  link?: string;
  /** Which values pass unchecked, and why. */
  unchecked?: string;
  /** For a file without a type: the dependency that may have one, and the URI of the manifest that lists it. */
  toFetch?: { name: string; manifest: string };
  /** The program that its link names, where that can be fetched. */
  program?: { name: string; commit?: string };
  style?: { name: string; source: string };
}

export interface ToZigParams {
  documents: { uri: string; text: string; isJson: boolean }[];
}

export interface Choice {
  label: string;
  description: string;
}

export interface TypeChoices {
  choices: (Choice & { edits: TextEdit[] })[];
}

export type StyleChoices =
  | {
      /** The config file that a choice is written to. */
      uri: string;
      /** What that file holds now, if it exists. */
      text?: string;
      choices: (Choice & { preview: string; config: string })[];
    }
  | { error: string };

/** VS Code makes `[text](target)` in a notification a link, and `$(name)` an icon. A user's text must be neither. */
export function inertMessage(message: string): string {
  return message.replace(/([\]$])\(/g, "$1\u200b(");
}
