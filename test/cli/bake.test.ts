import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { expect, it } from "vitest";
import { levelwave, project } from "./run-cli.ts";

const kitFile = (modules) =>
  `{\n  // Ours\n  "format": "levelwave-kit",\n  "name": "yard",\n  "modules": ${JSON.stringify(modules)}\n}\n`;

it("bakes a scene's kit, and marks its kit file without losing a comment", async () => {
  const { at, scene } = project();
  const text = kitFile([{ name: "floor", mesh: "Prf1.glb" }]);
  writeFileSync(at("kit/kit.json"), text);
  expect(await levelwave("bake", scene("level.json"))).toMatchObject({ code: 0, stderr: "" });
  expect(existsSync(at("kit/kit.baked"))).toBe(true);
  expect(readFileSync(at("kit/kit.json"), "utf8")).toBe(text.replace('"yard",', '"yard",\n  "baked": true,'));
});

it("does not mark a kit that a web server could not serve unbaked", async () => {
  const { at } = project();
  const text = kitFile([{ name: "Prf1" }]);
  writeFileSync(at("kit/kit.json"), text);
  expect((await levelwave("bake", at("kit"))).stdout).toContain("levelwave pack --bake");
  expect(readFileSync(at("kit/kit.json"), "utf8")).toBe(text);
});
