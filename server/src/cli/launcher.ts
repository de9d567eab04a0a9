// What Node starts as `zon`. It parses all of a bundle before it runs any, so a server's start skips the commands.

const [command, ...flags]: string[] = process.argv.slice(2);
const isServer: boolean = command === "lsp" && flags.every((flag) => flag === "--stdio" || flag === "--detect-style");

require(`${__dirname}/${isServer ? "server" : "commands"}.js`);
