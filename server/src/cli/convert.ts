import { parseArgs } from "node:util";
import { fromJson } from "../json/from-json";
import { toJson } from "../json/to-json";
import { decodeSource } from "../zon/source";
import { Exit, UsageError } from "./exit";
import { type Input, readInput, readStdin } from "./inputs";
import { describeProblems, reportFaultyInput, reportIoFailure } from "./report";
import { Styles } from "./styles";

async function convert(args: string[], run: (input: Input) => Promise<Exit>): Promise<Exit> {
  const { positionals } = parseArgs({ args, allowPositionals: true });
  if (positionals.length > 1) throw new UsageError("Only one file can be converted at a time.");
  const [path = "-"] = positionals;
  let input: Input;
  try {
    input = path === "-" ? await readStdin() : readInput(path);
  } catch (error) {
    return reportIoFailure(path, error);
  }
  return run(input).catch((error) => reportFaultyInput(input.name, error));
}

export function fromJsonCommand(args: string[]): Promise<Exit> {
  return convert(args, async ({ name, uri, bytes }) => {
    const style = await new Styles().forFile(uri);
    if (!style) return Exit.Trouble;
    const { text, warnings } = fromJson(bytes, { indent: style.indent });
    if (warnings.length > 0) process.stderr.write(describeProblems(name, decodeSource(bytes).text, warnings));
    process.stdout.write(text);
    return Exit.Fine;
  });
}

export function toJsonCommand(args: string[]): Promise<Exit> {
  return convert(args, async ({ bytes }) => {
    process.stdout.write(toJson(bytes));
    return Exit.Fine;
  });
}
