import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import oniguruma from "vscode-oniguruma";
import textmate from "vscode-textmate";

const json = (path) => JSON.parse(readFileSync(path, "utf8"));
const { grammars } = json("package.json").contributes;
await oniguruma.loadWASM(readFileSync("node_modules/vscode-oniguruma/release/onig.wasm"));
const registry = new textmate.Registry({
  onigLib: Promise.resolve(oniguruma),
  getInjections: (scope) =>
    grammars.filter(({ injectTo }) => injectTo?.includes(scope)).map(({ scopeName }) => scopeName),
  loadGrammar: async (scopeName) => {
    const found = grammars.find((grammar) => grammar.scopeName === scopeName);
    return found ? json(found.path) : { scopeName, patterns: [] };
  },
});

/** The innermost scope of each token, by its text. */
async function scopesOf(text, scopeName = "source.zon") {
  const grammar = await registry.loadGrammar(scopeName);
  let state = textmate.INITIAL;
  const entries = text.split("\n").flatMap((line) => {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
    state = ruleStack;
    return tokens.map(({ startIndex, endIndex, scopes }) => [line.slice(startIndex, endIndex), scopes.at(-1)]);
  });
  return Object.fromEntries(entries);
}

test.each([
  [".{ .key = .tag }", { key: "support.type.property-name.zon", tag: "variable.other.enummember.zon" }],
  ['.@"}" = .@"{"', { '@"}"': "support.type.property-name.zon", '@"{"': "variable.other.enummember.zon" }],
  ['.@"a b" = .null', { '@"a b"': "support.type.property-name.zon", null: "variable.other.enummember.zon" }],
  [
    "-0x1.8p-3,1_0e5,0b1",
    { "-0x1.8p-3": "constant.numeric.zon", "1_0e5": "constant.numeric.zon", "0b1": "constant.numeric.zon" },
  ],
  ["true,-inf", { true: "constant.language.zon", "-inf": "constant.language.zon" }],
  [
    '"a//b\\u{e9}\\q"',
    {
      "a//b": "string.quoted.double.zon",
      "\\u{e9}": "constant.character.escape.zon",
      "\\q": "invalid.illegal.escape.zon",
    },
  ],
  ["'x' // \"note", { x: "string.quoted.single.zon", ' "note': "comment.line.double-slash.zon" }],
  ['\\\\ "a" // b\n1', { ' "a" // b': "string.quoted.other.multiline.zon", 1: "constant.numeric.zon" }],
  ['"open\n1', { 1: "constant.numeric.zon" }],
])("%j is coloured", async (text, scopes) => {
  expect(await scopesOf(text)).toMatchObject(scopes);
});

test("only zon fences in Markdown are coloured", async () => {
  expect(await scopesOf("1\n```zon\n\n2\n```\n3\n```zone\n4\n```", "text.html.markdown")).toMatchObject({
    1: "text.html.markdown",
    2: "constant.numeric.zon",
    3: "text.html.markdown",
    4: "text.html.markdown",
  });
});

const { onEnterRules, indentationRules } = json("language-configuration.json");

test.each([
  ["    \\\\text {", true, false],
  [".a = \\\\text", true, false],
  ['.a = "\\\\"', false, false],
  ["// \\\\ {", false, false],
  ['.@"a/b" = .{ // note', false, true],
])("Enter after %j continues a string: %s, indents: %s", (line, continues, indents) => {
  expect(new RegExp(onEnterRules[0].beforeText).test(line)).toBe(continues);
  expect(new RegExp(indentationRules.increaseIndentPattern).test(line)).toBe(indents);
});
