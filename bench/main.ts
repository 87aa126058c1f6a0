import { readdirSync } from "node:fs";
import { cpus } from "node:os";
import { basename } from "node:path";

const folder = new URL("suites/", import.meta.url);
const suites = readdirSync(folder).map((file) => basename(file, ".ts"));
const wanted = process.argv.length > 2 ? process.argv.slice(2) : suites;

const unknown = wanted.find((name) => !suites.includes(name));
if (unknown) {
  console.error(`There is no benchmark "${unknown}". Choose from: ${suites.join(", ")}.`);
  process.exit(2);
}

console.log(`Node ${process.version} on ${cpus().length} × ${cpus()[0].model}`);
for (const name of wanted) {
  console.log(`\n## ${name}\n`);
  const suite: { run(): Promise<void> } = await import(new URL(`${name}.ts`, folder).href);
  await suite.run();
}
