- id: zon-fmt
  name: zon fmt
  description: Format ZON files in the style that the project has, as the editor does.
  entry: zon fmt --detect-style
  language: node
  files: \.zon$
  require_serial: true

- id: zon-check
  name: zon check
  description: Check ZON files, also against their Zig types.
  entry: zon check
  language: node
  files: \.zon$
  require_serial: true
