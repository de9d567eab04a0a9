import { execFileSync } from "node:child_process";
import { format as wasmFormat } from "@wasm-fmt/zig_fmt";
import json from "vscode-json-languageservice";
import { TextDocument } from "vscode-languageserver-textdocument";
import zon from "../dist/index.js";
import { ZIG, ZIG_ENV } from "../test/support/zig-path.mjs";
import { time } from "./timing.mjs";

export function timeProcess(runs, file, ...command) {
  return Number(execFileSync(process.execPath, ["bench/time-process.mjs", runs, file, ...command], { env: ZIG_ENV }));
}

export function timeZig(runs, file) {
  return {
    fmt: timeProcess(runs, file, ZIG, "fmt", "--zon", "--stdin"),
    check: timeProcess(runs, file, ZIG, "ast-check", "--zon"),
  };
}

/** It only takes Zig source, so the document becomes a declaration. */
export function timeWasm(runs, text) {
  const source = `const x = ${text.trimEnd()};\n`;
  return time(runs, () => wasmFormat(source));
}

/** The same data as JSON, in this process and so without any transport. */
export async function timeJsonService(runs, text, isMessy) {
  const data = zon.toJson(text, { indent: isMessy ? 3 : 4 });
  const service = json.getLanguageService({});
  const document = () => TextDocument.create("file:///bench.json", "json", 1, data);
  const validate = (current) => service.doValidation(current, service.parseJSONDocument(current));
  return {
    fmt: await time(runs, () => service.format(document(), undefined, { tabSize: 4, insertSpaces: true })),
    check: await time(runs, () => validate(document())),
  };
}
