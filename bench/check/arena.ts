// Times `check` in a new process. Arguments: the folder of a Levelwave checkout, and a file with arenas' placements.
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import type { Placement } from "../../src/index.ts";
import { median, timed } from "../measure.ts";

const [checkout, levelsFile] = process.argv.slice(2);
const entry = (path: string): string => pathToFileURL(resolve(checkout, path)).href;
const { check, loadScene }: typeof import("../../src/index.ts") = await import(entry("dist/index.js"));
const { diskFiles }: typeof import("../../src/node/index.ts") = await import(entry("dist/node/index.js"));

const arena = fileURLToPath(new URL("../../scenes/arena.json", import.meta.url));
const { kit, scene } = await loadScene(diskFiles, arena);
const levels: Placement[][] = JSON.parse(readFileSync(levelsFile, "utf8"));
const msToCheck = async (placements: readonly Placement[]): Promise<number> =>
  (await timed(() => check(kit, { ...scene, placements }))).ms;

const first = await msToCheck(scene.placements);
const [others, repeats]: number[][] = [[], []];
for (const placements of levels) {
  others.push(await msToCheck(placements));
  repeats.push(await msToCheck(placements));
}
console.log(JSON.stringify([first, median(others), median(repeats)]));
