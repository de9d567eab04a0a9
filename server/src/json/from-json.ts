import { formatTree, withinOutputLimit } from "../format/format";
import { checkedOptions, type FormatOptions } from "../format/options";
import { ZonSyntaxError } from "../zon/errors";
import type { Problem } from "../zon/problems";
import { decodeSource, type Source } from "../zon/source";
import type { Style, WrapMode } from "../zon/style";
import { lineComment } from "../zon/syntax/check-trivia";
import { parseText } from "../zon/syntax/parser";
import type { Tree } from "../zon/syntax/tree";
import type { IntList } from "../zon/text/int-list";
import { linesOf } from "../zon/text/lines";
import { StringWriter } from "../zon/writers";
import { checkJson, type JsonForm } from "./check-json";
import { type Fenced, unfence } from "./fence";
import type { Guide } from "./guide";
import { JsonScanner } from "./scanner";
import { defuseDirective, Transcriber } from "./transcriber";

export interface FromJsonResult {
  /** The ZON document, with a final line break. */
  text: string;
  /** Repeated keys, with spans in the decoded JSON. */
  warnings: Problem[];
}

/** JSON as ZON that is not laid out yet. */
export interface Draft {
  tree: Tree;
  form: JsonForm;
  /** Only members without braces can. */
  endsInComma: boolean;
  warnings: Problem[];
}

/**
 * Converts JSON, JSONC or JSON Lines, keeping every digit, the order of keys and the comments. `wrap` is
 * `fields` by default. Throws `ZonSyntaxError`, with line, column and path, for invalid JSON and for what
 * ZON cannot hold.
 */
export function fromJson(source: Source, options: FormatOptions = {}): FromJsonResult {
  const checked = checkedOptions(options);
  const draft = draftOf(source);
  return { text: layOutDraft(draft, checked), warnings: draft.warnings };
}

/** The wrap mode for converting into a project with this style. */
export function conversionWrap({ wrap }: Style): WrapMode {
  return wrap === "preserve" || wrap === "fit" ? "fit" : "fields";
}

export function layOutDraft({ tree }: Draft, options: FormatOptions): string {
  // JSON has no layout of ZON to preserve.
  const wrap = options.wrap === "always" ? options.wrap : conversionWrap(options);
  return formatTree(tree, { ...options, wrap, dropRows: true });
}

/** `guideFor` may go by the form that the JSON turns out to have; `origins` is the Transcriber's. */
export function draftOf(source: Source, guideFor?: (form: JsonForm) => Guide | undefined, origins?: IntList): Draft {
  const decoded = decodeSource(source);
  if (decoded.failure) throw new ZonSyntaxError("", [decoded.failure]);
  // A space in place of the byte order mark keeps all offsets.
  const text = decoded.text.replace(/^\ufeff/, " ");
  const transcribe = ({ json, before, after }: Fenced): Draft => {
    const scanner = new JsonScanner(json, guideFor?.("value") !== undefined);
    const findings = checkJson(scanner);
    const { form, endsInComma, warnings } = findings;
    return withinOutputLimit(json, () => {
      const zon = new Transcriber(scanner, findings, origins).document(guideFor?.(form));
      const ending = after === "" ? "" : `${zon.endsWith("\n") ? "" : "\n"}${asComments(after)}`;
      return { tree: parseText(asComments(before) + zon + ending), form, endsInComma, warnings };
    });
  };
  try {
    return transcribe({ json: text, before: "", after: "" });
  } catch (error) {
    const fenced = error instanceof ZonSyntaxError && unfence(text);
    if (!fenced) throw error;
    return transcribe(fenced);
  }
}

function asComments(prose: string): string {
  const writer = new StringWriter();
  if (prose !== "") for (const line of linesOf(prose)) writer.write(`${defuseDirective(lineComment(` ${line}`))}\n`);
  return writer.toString();
}
