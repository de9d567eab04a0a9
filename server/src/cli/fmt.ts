import { parseArgs } from "node:util";
import { format } from "../format/format";
import { STYLE_OPTIONS } from "../format/options";
import { visible } from "../zon/problems";
import { encodeText } from "../zon/text/utf8";
import { Exit, UsageError } from "./exit";
import { forEachInput } from "./inputs";
import { reportFaultyInput } from "./report";
import { Styles } from "./styles";
import { replaceFile } from "./write-file";

export function fmt(args: string[]): Promise<Exit> {
  const { values, positionals } = parseArgs({
    args,
    allowPositionals: true,
    options: {
      check: { type: "boolean" },
      stdin: { type: "boolean" },
      wrap: { type: "string" },
      indent: { type: "string" },
    },
  });
  const wrap = STYLE_OPTIONS.wrap.read(values.wrap);
  const indent = STYLE_OPTIONS.indent.read(values.indent);
  if (values.wrap !== undefined && !wrap) throw new UsageError(`--wrap must be ${STYLE_OPTIONS.wrap.choices}.`);
  if (values.indent !== undefined && !indent) throw new UsageError(`--indent must be ${STYLE_OPTIONS.indent.choices}.`);
  const styles = new Styles();

  return forEachInput(
    positionals,
    { useStdin: values.stdin === true, rewrites: !values.check },
    async ({ name, path, uri, bytes }) => {
      const style = await styles.forFile(uri);
      if (!style) return Exit.Trouble;
      let formatted: Uint8Array;
      try {
        formatted = encodeText(format(bytes, { wrap: wrap ?? style.wrap, indent: indent ?? style.indent }));
      } catch (error) {
        return reportFaultyInput(name, error);
      }
      if (path === undefined && !values.check) process.stdout.write(formatted);
      else if (Buffer.compare(formatted, bytes) !== 0) {
        if (path !== undefined && !values.check) replaceFile(path, formatted);
        process.stdout.write(`${visible(name)}\n`);
        if (values.check) return Exit.Faulty;
      }
      return Exit.Fine;
    },
  );
}
