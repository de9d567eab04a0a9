import { STYLE_OPTIONS } from "../format/options";

export const HELP: string = `Format, check and convert ZON (Zig Object Notation).

Usage:
  zon fmt [--check] [--stdin] [--wrap W] [--indent I] [paths...]
  zon check [--stdin] [--json] [paths...]
  zon from-json [file]
  zon to-json [file]
  zon lsp --stdio

Commands:
  fmt         Format files and folders in place.
  check       Report problems, also against build.zig.zon's rules and linked Zig types.
  from-json   Convert JSON or JSONC, from a file or standard input, to ZON on standard output.
  to-json     Convert ZON, from a file or standard input, to JSON on standard output.
  lsp         Run the language server.

Options:
  --check     Change nothing; list the files that are not formatted.
  --stdin     Read standard input. A path, if given, says which file it stands for.
  --wrap W    ${STYLE_OPTIONS.wrap.choices}. Default auto; preserve is exactly zig fmt.
  --indent I  ${STYLE_OPTIONS.indent.choices}. Default 4.
  --json      Print the problems as a JSON array.
  -h, --help  Show this help.
  --version   Show the version.

Without paths, fmt and check take the current folder. Flags win over the nearest .zonfmt.zon.
Exit status: 0 fine, 1 the input is faulty or unformatted, 2 wrong usage or I/O failure.
`;
