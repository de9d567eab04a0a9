import { DEFAULT_WIDTH, STYLE_OPTIONS } from "../format/options";

export const HELP: string = `Format, check, edit and convert ZON (Zig Object Notation).

Usage:
  zon fmt [--check | --diff] [--detect-style] [--wrap W] [--indent I] [--width N] [--exclude GLOB] [--stdin] [paths...]
  zon check [--fix] [--error-on-warnings] [--format F] [--json] [--type LINK] [--exclude GLOB] [--stdin] [paths...]
  zon types [--fetch] [--type LINK] [paths...]
  zon init
  zon get PATH [paths...] [--json]
  zon set [--parents | --existing] [--diff] PATH VALUE paths...
  zon unset [--diff] PATH paths...
  zon rename [--tag] [--diff] PATH NEW file
  zon from-json [file] [--wrap W] [--indent I] [--width N] [--type 'file.zig T']
  zon to-json [file] [--type 'file.zig T']
  zon to-zig [--name N] [files...]
  zon deps list [--json]
  zon deps outdated [--json] [--exit-code]
  zon deps hash [names...]
  zon deps update [names... | NAME --to REF] [--verify] [--verify-step STEP] [-- ARGS]
  zon lsp --stdio [--detect-style]

Commands:
  fmt             Format files and folders in place.
  check           Report problems, also against build.zig.zon's rules and linked Zig types.
  types           List each file's Zig type and how it was linked, or why it has none.
  init            Write a .zonfmt.zon with the style that the files here already have.
  get             Print the value at a path such as .dependencies.foo.url; a string as its text.
  set, unset      Replace, add or remove one value, and keep every other byte. VALUE is ZON.
                  In PATH, [-1] is the last item, [*] is every item, and for set [] appends.
  rename          Rename the field that PATH ends in, in ZON and in Zig, and list the doubtful places.
  from-json       Convert JSON, JSONC or JSON Lines to ZON on standard output.
  to-json         Convert ZON to JSON on standard output.
  to-zig          Print a Zig type that holds each of the ZON or JSON files.
  deps            List the dependencies of the nearest build.zig.zon, find newer versions, fetch
                  hashes, or update. All but list run Git or Zig (ZIG, else the one on the path).
  lsp             Run the language server.

Options:
  --check         Change nothing; list the files that are not formatted.
  --diff          Change nothing; show what would change.
  --wrap W        ${STYLE_OPTIONS.wrap.choices}. Default auto; preserve is exactly zig fmt.
  --indent I      ${STYLE_OPTIONS.indent.choices}. Default 4.
  --width N       The line length for fit. Default ${DEFAULT_WIDTH}.
  --exclude GLOB  Leave out these files, or with !GLOB take them back in. The last match wins.
  --stdin         Read standard input. A path, if given, says which file it stands for.
  --fix           Apply the safe fixes: those of spelling, punctuation and comments that are not ambiguous.
  --error-on-warnings
                  Exit with 1 on a warning too.
  --parents       Create the structs on the way to PATH that are missing.
  --existing      Only replace: add the value nowhere.
  --tag           Rename the tag that the value at PATH holds.
  --to REF        The tag, branch or commit. Default: the newest one after the current one that suits your Zig.
  --verify        Keep only the updates with which zig build passes. This runs the dependencies' code.
  --verify-step STEP
                  The same with that build step, such as test. ARGS go to zig build.
  --exit-code     Exit with 1 if a dependency is outdated.
  --format F      text, json or github. --json is short for the second.
  --type LINK     Check or convert with this type: 'file.zig T', or a program's address or folder.
  --fetch         Fetch the programs that links name, with Git: one commit of up to 200 MB each.
  --name N        The name of the type. Default: after the first file.
  --detect-style  Without a style file, keep the style that the files have, as the editor does.
  -h, --help      Show this help.
  --version       Show the version.
  --licenses      Show the licences of what is bundled.

A path of - is standard input. Without paths, fmt, check and types take the current folder.
Flags win over the nearest .zonfmt.zon.
Exit status: 0 fine, 1 the input is faulty or unformatted, 2 wrong usage or I/O failure.
`;
