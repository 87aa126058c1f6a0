import { execSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { Random } from "../../src/solver/index.ts";
import { floorsOf, randomStroke } from "../../test/generate/random-stroke.ts";
import { median, printTable, timed } from "../measure.ts";

const STROKES = 100;
const here = (path: string): string => fileURLToPath(new URL(path, import.meta.url));

/** Random strokes of every tool, each solved and verified by the built package, as the editor's worker does it. */
export async function run(): Promise<void> {
  execSync("npx tsdown", { cwd: here("../.."), stdio: "ignore" });
  const { check, loadScene, withLevel }: typeof import("../../src/index.ts") = await import(
    here("../../dist/index.js")
  );
  const { diskFiles }: typeof import("../../src/node/index.ts") = await import(
    here("../../dist/node/index.js")
  );
  const { paint }: typeof import("../../src/tools/index.ts") = await import(
    here("../../dist/tools/index.js")
  );

  const rows: (string | number)[][] = [];
  for (const [name, isKept] of [
    ["bomb", false],
    ["bomb", true],
    ["arena", false],
    ["tower", false],
  ] as const) {
    const { kit, scene: saved } = await loadScene(diskFiles, here(`../../scenes/${name}.json`));
    // The editor checks a level when it opens it.
    const floors = floorsOf(await check(kit, saved, { navmesh: true }));
    const random = new Random(1);
    const [built, refused]: number[][] = [[], []];
    for (let scene = saved; built.length < STROKES; ) {
      const { result, ms } = await timed(() => paint(kit, scene, randomStroke(scene, floors, random)));
      (result.level ? built : refused).push(ms);
      if (result.level && isKept) scene = withLevel(scene, result.level);
    }
    const times = [median(built), Math.max(...built, ...refused)].map(Math.round);
    rows.push([name, isKept ? "On top of each other" : "Each on the saved level", ...times, refused.length]);
  }
  console.log(
    `${STROKES} strokes that were built. Those that were refused count only towards the slowest.\n`,
  );
  printTable(["Level", "Strokes", "Median, ms", "Slowest, ms", "Refused besides"], rows);
}
