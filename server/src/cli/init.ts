import { writeFileSync } from "node:fs";
import { parseArgs } from "node:util";
import { withStyle } from "../analysis/analysis";
import { CONFIG_NAME } from "../files/project-entries";
import { describeStyle } from "../format/detect";
import { Exit } from "./exit";
import { LocalProject } from "./local-project";
import { uriOf } from "./paths";
import { reportIoFailure } from "./report";

export async function init(args: string[]): Promise<Exit> {
  parseArgs({ args });
  const style = await new LocalProject([]).analysis.detectedStyleIn(uriOf("."));
  try {
    writeFileSync(CONFIG_NAME, withStyle({ ...style, bracePadding: style.bracePadding ? undefined : false }), {
      flag: "wx",
    });
  } catch (error) {
    return reportIoFailure(CONFIG_NAME, error);
  }
  process.stdout.write(`Wrote ${CONFIG_NAME}: ${describeStyle(style)}.\n`);
  return Exit.Fine;
}
