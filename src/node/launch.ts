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
  Promise.all([import("./code-cache.ts"), import("./tune-engine.ts")]).then(
    ([{ runWithCodeCache }, { tuneEngine }]) => {
      // Bytecode is valid only under the flags that it was compiled with.
      tuneEngine();
      runWithCodeCache(join(__dirname, "program.js"));
    },
  );
}
