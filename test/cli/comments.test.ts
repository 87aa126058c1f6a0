import { readFileSync, writeFileSync } from "node:fs";
import { expect, it } from "vitest";
import { levelwave, project } from "./run-cli.ts";

const read = (file) => readFileSync(file, "utf8");

it("generate keeps the comments of a scene that it writes over, and gives another file none", async () => {
  const { at, scene } = project();
  const file = scene("level.json", { seed: 1 });
  writeFileSync(file, read(file).replace('"seed"', '\n// From the jam.\n"seed"'));
  for (const out of [file, at("other.json")])
    expect((await levelwave("generate", file, "--seed", "5", "--out", out)).code).toBe(0);
  expect(read(file)).toContain('  // From the jam.\n  "seed": 5,\n');
  expect(JSON.parse(read(at("other.json"))).placements).toHaveLength(16);
});

it("kit keeps the comments of a kit file that it writes over", async () => {
  const file = project().at("kit/kit.json");
  writeFileSync(file, read(file).replace(/.*"name": "Prf2".*/, "$& // The plain wall."));
  expect((await levelwave("kit", file, "--out", file)).code).toBe(0);
  expect(read(file)).toMatch(/"name": "Prf2".*, \/\/ The plain wall\.\n/);
});
