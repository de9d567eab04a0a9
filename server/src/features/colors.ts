import type { Color, ColorInformation, ColorPresentation, ColorPresentationParams } from "vscode-languageserver";
import { expectedAt, stepInto } from "../types/lookup";
import { UNKNOWN, withoutOptional, type ZigType } from "../types/model";
import { nameOf } from "../zon/syntax/literals";
import { fieldsOf, nodesAt, pathOf } from "../zon/syntax/navigate";
import { Flag, Kind, type Node, ROOT, type Tree } from "../zon/syntax/tree";
import { applyEdits, replace } from "../zon/text/edits";
import type { ProjectFile } from "./document";

/** VS Code shows no more swatches than this. */
const MAX_COLORS = 500;
const CHANNELS = { r: "red", g: "green", b: "blue", a: "alpha" } as const;

/** A colour as it is written: its value, and how to write another in the same notation. */
interface Written {
  color: Color;
  respell(color: Color): string;
}

interface Place {
  /** Of the fields that lead here, outermost first. */
  names: readonly string[];
  type: ZigType;
}

export function documentColors({ document, context }: ProjectFile): ColorInformation[] {
  const { tree } = document;
  const found: ColorInformation[] = [];
  if (context.kind !== "data" || !/"#|\.r\b|colou?r/i.test(tree.text)) return found;
  const names: string[] = [];
  const visit = (node: Node, type: ZigType): void => {
    const written = colorAt(tree, node, { names, type });
    if (written) found.push({ range: document.rangeOf(tree.span(node)), color: written.color });
    if (written || !tree.isContainer(node)) return;
    let index = 0;
    for (const item of tree.items(node)) {
      if (found.length === MAX_COLORS) return;
      const name = tree.kind(item) === Kind.Field ? nameOf(tree, item) : undefined;
      if (name !== undefined) names.push(name);
      visit(tree.valueOf(item), stepInto(type, name ?? index++).type);
      if (name !== undefined) names.pop();
    }
  };
  visit(ROOT, context.type ?? UNKNOWN);
  return found;
}

export function colorPresentations(
  { document, context }: ProjectFile,
  { color, range }: Pick<ColorPresentationParams, "color" | "range">,
): ColorPresentation[] {
  const { tree } = document;
  const chain = nodesAt(tree, document.offsetAt(range.start));
  const node = chain.at(-1);
  if (node === undefined) return [];
  const path = pathOf(tree, chain);
  const place = {
    names: path.filter((step) => typeof step === "string"),
    type: expectedAt(context.type ?? UNKNOWN, path).type,
  };
  const text = colorAt(tree, node, place)?.respell(color);
  const textEdit = text === undefined ? undefined : document.textEdits([replace(tree.span(node), text)])?.[0];
  return textEdit ? [{ label: textEdit.newText.replace(/\s*(?:\/\/.*)?\r?\n\s*/g, " "), textEdit }] : [];
}

function colorAt(tree: Tree, node: Node, { names, type }: Place): Written | undefined {
  const kind = tree.kind(node);
  if (tree.has(node, Flag.Faulty)) return undefined;
  if (kind === Kind.Struct) return channelFields(tree, node, type);
  if ((kind !== Kind.String && kind !== Kind.Int) || tree.end(node) - tree.start(node) > 20) return undefined;
  const source = tree.source(node);
  const digits = /^"#([\da-f]+)"$|^0x([\da-f_]+)$/i.exec(source)?.slice(1).join("").replaceAll("_", "");
  if (
    digits === undefined ||
    (kind === Kind.Int && (digits.length < 6 || !names.some((name) => /colou?r/i.test(name))))
  )
    return undefined;
  const named = /argb|abgr|rgba|bgra|bgr/i.exec([...names].reverse().join(" "))?.[0].toLowerCase();
  // CSS settles the order of a string. Of eight digits in an integer, alpha is as often first as last.
  const order =
    digits.length % 3 === 0 ? (named?.replace("a", "") ?? "rgb") : (named ?? (kind === Kind.String ? "rgba" : ""));
  return order !== "" && (digits.length === order.length || digits.length === order.length * 2)
    ? hexDigits(source, digits, order)
    : undefined;
}

function colorOf(channel: (letter: string) => number | undefined): Color {
  return { red: channel("r") ?? 0, green: channel("g") ?? 0, blue: channel("b") ?? 0, alpha: channel("a") ?? 1 };
}

function shareOf(color: Color, letter: string): number {
  return Math.min(Math.max(color[CHANNELS[letter as keyof typeof CHANNELS]], 0), 1);
}

function hexDigits(source: string, digits: string, order: string): Written {
  const isShort = digits.length === order.length;
  const full = isShort ? digits.replace(/./g, "$&$&") : digits;
  return {
    color: colorOf((letter) =>
      order.includes(letter) ? Number.parseInt(full.slice(order.indexOf(letter) * 2).slice(0, 2), 16) / 255 : undefined,
    ),
    respell(color) {
      const bytes = [...order].map((letter) =>
        Math.round(shareOf(color, letter) * 255)
          .toString(16)
          .padStart(2, "0"),
      );
      const picked = (
        isShort && bytes.every((byte) => byte[0] === byte[1]) ? bytes.map((byte) => byte[0]) : bytes
      ).join("");
      const cased = /[A-F]/.test(digits) ? picked.toUpperCase() : picked;
      if (cased.length !== digits.length) return `"#${cased}"`;
      let index = 0;
      return source.slice(0, 2) + source.slice(2).replace(/[\da-f]/gi, () => cased[index++]);
    },
  };
}

/** `.{ .r, .g, .b }` with or without `.a`, each from 0 to 255 or from 0.0 to 1.0. */
function channelFields(tree: Tree, struct: Node, type: ZigType): Written | undefined {
  if (
    !tree.has(struct, Flag.MoreThanTwo) ||
    tree.next(struct) - struct > 9 ||
    tree.end(struct) - tree.start(struct) > 1000
  )
    return undefined;
  const values = new Map(Array.from(fieldsOf(tree, struct), (field) => [nameOf(tree, field), tree.valueOf(field)]));
  if (!/^a?bgr$/.test([...values.keys()].sort().join(""))) return undefined;
  const numbers = new Map(
    Array.from(values, ([letter, node]) => [letter, Number(tree.source(node).replaceAll("_", ""))]),
  );
  const isFloat = (letter: string): boolean => tree.kind(values.get(letter) ?? struct) === Kind.Float;
  const scaleOf = (letter: string): number | undefined => {
    const declared = withoutOptional(stepInto(type, letter).type);
    if (declared.kind !== "unknown") return declared.kind === "float" ? 1 : declared.name === "u8" ? 255 : undefined;
    const highest = Math.max(...numbers.values());
    if (isFloat(letter) || (highest <= 1 && [...values.keys()].some(isFloat))) return 1;
    // Only zeros and ones may be either.
    return highest === 1 ? undefined : 255;
  };
  const scales = new Map(Array.from(values.keys(), (letter) => [letter, scaleOf(letter) ?? Number.NaN]));
  const share = (letter: string): number | undefined =>
    values.has(letter) ? (numbers.get(letter) ?? 0) / (scales.get(letter) ?? 1) : undefined;
  if (![...values.keys()].map(share).every((value) => value !== undefined && value >= 0 && value <= 1))
    return undefined;
  return {
    color: colorOf(share),
    respell(color) {
      const edits = Array.from(values, ([letter, node]) => {
        const picked = shareOf(color, letter);
        const isSame = Math.abs(picked - (share(letter) ?? 0)) < 0.5 / 255;
        const text = isSame ? tree.source(node) : spellChannel(picked, scales.get(letter) === 1, tree.source(node));
        return { start: tree.start(node) - tree.start(struct), end: tree.end(node) - tree.start(struct), text };
      });
      return applyEdits(tree.source(struct), edits);
    },
  };
}

function spellChannel(share: number, isUnit: boolean, before: string): string {
  if (isUnit) return share.toFixed(3).replace(/0{1,2}$/, "");
  const byte = Math.round(share * 255);
  if (!before.startsWith("0x")) return String(byte);
  const digits = byte.toString(16).padStart(2, "0");
  return `0x${/[A-F]/.test(before) ? digits.toUpperCase() : digits}`;
}
