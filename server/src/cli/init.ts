import { parseArgs } from "node:util";
import { withStyle } from "../config/read-config";
import { CONFIG_NAME } from "../files/project-entries";
import { describeStyle } from "../format/detect";
import { encodeText } from "../zon/text/utf8";
import { Exit } from "./exit";
import { LocalProject } from "./local-project";
import { uriOf } from "./paths";
import { reportIoFailure } from "./report";
import { writeFiles } from "./write-file";

export async function init(args: string[]): Promise<Exit> {
  parseArgs({ args });
  const style = await new LocalProject([]).analysis.detectedStyleIn(uriOf("."));
  const text = withStyle({ ...style, bracePadding: style.bracePadding ? undefined : false });
  try {
    await writeFiles({ path: CONFIG_NAME, after: encodeText(text) });
  } catch (error) {
    return reportIoFailure(CONFIG_NAME, error);
  }
  process.stdout.write(`Wrote ${CONFIG_NAME}: ${describeStyle(style)}.\n`);
  return Exit.Fine;
}
