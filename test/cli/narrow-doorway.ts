import { mkdirSync, writeFileSync } from "node:fs";
import { box, kitFiles, slab } from "../io/kit/boxes.ts";
import { project } from "./run-cli.ts";

/** Saves a level in which a 0.7 m doorway stands between a spawn and an objective, and gives its path. */
export function narrowDoorwayScene(settings = {}) {
  const { at, scene } = project();
  const jambs = [
    [-2, -0.35],
    [0.35, 2],
  ].map((z) => box([-0.2, 0.2], [0.2, 3], z));
  const models = { start: [slab("grass")], arch: [slab(), ...jambs], goal: [slab("water")] };
  const sockets = Object.fromEntries(["+x", "-x", "+z", "-z"].map((face) => [face, "any"]));
  const tags = { start: ["spawn"], arch: [], goal: ["objective"] };
  const modules = Object.keys(models).map((name) => ({
    name,
    mesh: `${name}.obj`,
    tags: tags[name],
    sockets,
  }));
  mkdirSync(at("doorway"));
  for (const [path, text] of kitFiles(models, { cellSize: [4, 3, 4], modules, sockets: { any: {} } }))
    writeFileSync(at(path.replace("kit/", "doorway/")), text);
  const placements = modules.map(({ name }, x) => ({ cell: [x, 0, 0], module: name }));
  return scene("level.json", { kit: "doorway/kit.json", size: [3, 1, 1], placements, ...settings });
}
