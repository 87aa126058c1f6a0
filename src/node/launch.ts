#!/usr/bin/env node
// The built `levelwave` command. It starts the bundle of src/cli that lies beside it.
import { readFileSync, writeSync } from "node:fs";
import { join } from "node:path";

const STDOUT = 1;
const args = process.argv.slice(2);

if (args.length === 1 && ["--version", "-V"].includes(args[0])) {
  const { version } = JSON.parse(readFileSync(join(__dirname, "../../package.json"), "utf8"));
  writeSync(STDOUT, `${version}\n`);
} else {
  import("./code-cache.ts").then(({ runWithCodeCache }) => runWithCodeCache(join(__dirname, "program.js")));
}
