// The suite leaves each step as a module in the folder ZON_BRIDGE, and finds its result beside it.
const { existsSync, renameSync, writeFileSync } = require("node:fs");
const { join } = require("node:path");
const vscode = require("vscode");

exports.activate = () => {
  let step = 0;
  setInterval(async () => {
    const path = join(process.env.ZON_BRIDGE, String(step));
    if (!existsSync(`${path}.js`)) return;
    step++;
    const result = await (async () => ({ value: await require(`${path}.js`)(vscode) }))().catch((error) => ({
      error: String(error.stack),
    }));
    writeFileSync(`${path}.tmp`, JSON.stringify(result));
    renameSync(`${path}.tmp`, `${path}.json`);
  }, 20);
};
