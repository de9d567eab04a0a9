import type { TextDocumentIdentifier, TextEdit } from "vscode-languageserver";
import { withStyle } from "../../config/read-config";
import { linkEdit, spellLink } from "../../config/type-comment";
import { CONFIG_NAME } from "../../files/project-entries";
import { childUri, isInFolder, parentUri, relativePath } from "../../files/uris";
import { formatTree } from "../../format/format";
import { DEFAULT_WIDTH, WRAP_MODES } from "../../format/options";
import { countOf } from "../../types/wording";
import { MAX_OFFERED_LENGTH } from "../../zon/limits";
import { visible } from "../../zon/problems";
import type { WrapMode } from "../../zon/style";
import { lineEndingOf } from "../../zon/text/lines";
import { freshStyleFor } from "../documents/document-style";
import { type Choice, Method, type StyleChoices, type TypeChoices } from "../protocol";
import type { Session } from "../startup/session";

type Params = { textDocument: TextDocumentIdentifier };

const MODES: Readonly<Record<WrapMode, string>> = {
  preserve: "exactly zig fmt: a trailing comma wraps",
  fit: "one line where it fits, rows for numbers",
  auto: "zig fmt, and more than two items wrap",
  fields: "as std.zon.Serializer",
  always: "one item a line",
};

/** The requests behind the commands that let the user choose a type or a style. */
export function handleChoices(session: Session): void {
  const { connection, host } = session;

  connection.onRequest(Method.typeChoices, (params: Params, token) =>
    session.cancellable(token, async (analysis): Promise<TypeChoices | null> => {
      const open = session.documentOf(params);
      if (open?.kind !== "data" || !isInFolder(open.fileUri)) return null;
      const { fileUri, current } = open;
      const scope = (await analysis.folderOf(fileUri)) ?? parentUri(fileUri);
      const choice = (label: string, description: string, link: string): TypeChoices["choices"] => {
        const edits = current.textEdits([linkEdit(current.tree, link)]);
        return edits ? [{ label: visible(label), description: visible(description), edits }] : [];
      };
      const choices = (await analysis.typeChoices(fileUri, current.tree)).flatMap(({ name, reference, likeness }) => {
        const fit = likeness.takesRoot && likeness.known > 0 ? ` · ${countOf(likeness.known, "name")} in common` : "";
        return choice(name, relativePath(scope, reference.uri) + fit, spellLink(fileUri, reference));
      });
      return { choices: [...choices, ...choice("No type", "turn checking off for this file", "off")] };
    }),
  );

  connection.onRequest(Method.linkEdits, (params: Params & { link: string }): TextEdit[] | null => {
    const document = session.documentOf(params)?.current;
    return document?.textEdits([linkEdit(document.tree, visible(params.link.trim()))]) ?? null;
  });

  connection.onRequest(Method.styleChoices, async (params: Params): Promise<StyleChoices> => {
    const open = session.documentOf(params);
    if (!open) return { error: "The document is not open as ZON." };
    const { style, config, fault } = await freshStyleFor(session, open.uri);
    const folder = await host.analysis().folderOf(open.fileUri);
    if (fault) return { error: fault };
    if (!folder) return { error: `Open a folder first, so that ${CONFIG_NAME} has a place.` };
    const { tree } = open.current;
    const uri = config?.uri ?? childUri(folder, CONFIG_NAME);
    // What the user has typed into that file and not yet saved must stay.
    const present = await host.analysis().treeOf(uri);
    if (present?.hasErrors) return { error: `Fix the syntax error in ${CONFIG_NAME} first.` };
    const isShown = !tree.hasErrors && tree.text.length <= MAX_OFFERED_LENGTH;
    const choices = WRAP_MODES.map((wrap) => {
      const chosen = {
        wrap,
        indent: style.indent ?? 4,
        bracePadding: style.bracePadding === false ? false : undefined,
      };
      const preview = isShown ? formatTree(tree, { ...style, wrap, lineEnding: lineEndingOf(tree.text) }) : tree.text;
      const effect = !isShown
        ? ""
        : preview === tree.text
          ? " · leaves this file as it is"
          : ` · ${countOf(preview.split("\n").length - 1, "line")}`;
      const width = wrap === "fit" && style.width !== DEFAULT_WIDTH ? style.width : undefined;
      return {
        label: wrap,
        description: MODES[wrap] + effect,
        preview,
        config: withStyle({ ...chosen, width }, present?.text),
      };
    });
    // The current mode comes first, so that Enter changes nothing.
    const isCurrent = ({ label }: Choice): number => Number(label === (style.wrap ?? "auto"));
    return { uri, text: present?.text, choices: choices.sort((first, second) => isCurrent(second) - isCurrent(first)) };
  });
}
