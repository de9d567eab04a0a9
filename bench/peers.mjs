// Samplers for the programs and libraries that we are compared with.
import { fork } from "node:child_process";
import { once } from "node:events";
import initWasm, { format as wasmFormat } from "@wasm-fmt/zig_fmt";
import json from "vscode-json-languageservice";
import { TextDocument } from "vscode-languageserver-textdocument";
import zon from "../dist/index.js";
import { ZIG } from "../test/support/zig-path.mjs";
import { timed } from "./timing.mjs";

await initWasm();

export const launcher = fork("bench/launcher.mjs");
launcher.on("exit", (code) => code && process.exit(code));

/** Runs `command` with the file on standard input; without a command, starts the server and opens the file. */
export function launched(file, command, root, executable) {
  return async () => {
    launcher.send({ file, command, root, executable, usage: process.env.ZON_USAGE });
    return (await once(launcher, "message"))[0];
  };
}

export function zigSamplers(file) {
  return {
    zigFmt: launched(file, [ZIG, "fmt", "--zon", "--stdin"]),
    zigCheck: launched(file, [ZIG, "ast-check", "--zon"]),
  };
}

/** These run in this process, and so pay for no transport. */
export function librarySamplers(text, isMessy) {
  // The WebAssembly formatter only takes Zig source, so the document becomes a declaration.
  const source = `const x = ${text.trimEnd()};\n`;
  const data = zon.toJson(text, { indent: isMessy ? 3 : 4 });
  const service = json.getLanguageService({});
  const document = () => TextDocument.create("file:///bench.json", "json", 1, data);
  const validate = (current) => service.doValidation(current, service.parseJSONDocument(current));
  return {
    // It fails on some large documents, which the table then says.
    wasm: () => timed(() => wasmFormat(source)).catch(() => Number.NaN),
    jsonFmt: () => timed(() => service.format(document(), undefined, { tabSize: 4, insertSpaces: true })),
    jsonCheck: () => timed(() => validate(document())),
  };
}
