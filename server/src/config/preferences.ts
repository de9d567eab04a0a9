import type { Detected } from "../format/detect";
import type { LayoutOptions } from "../format/wrapping";
import type { Style } from "../zon/style";
import type { Tree } from "../zon/syntax/tree";
import type { ConfigFile } from "./read-config";

/** A user's own options, which a style file overrides. */
export type Preferences = { [Name in keyof Style]: Style[Name] | "detect" };

/** What the editor does without any setting. */
export const DETECTING: Preferences = { wrap: "detect", indent: "detect", bracePadding: "detect" };

export interface StyleRequest {
  preferences?: Preferences;
  /** The document that is about to be formatted. */
  unsaved?: Tree;
  /** For an open document: what the editor goes by instead of the files, so that the style does not flip during an edit. */
  earlier?: { detectedIn?(project: string): Detected | undefined; keepsLayout?: boolean };
}

export interface ResolvedStyle {
  style: Style;
  /** The style, with what a formatter keeps in a file whose layout was not chosen by anyone. */
  layout: LayoutOptions;
  source: "config" | "settings" | "detected" | "file";
  /** The style of the project's files, where it was needed. */
  detected?: { project: string; style: Detected };
  /** The nearest style file. With errors, its style is not in `style`. */
  config?: ConfigFile;
  /** Why the file is not to be written. */
  offLimits?: string;
  faulty?: ConfigFile;
}
