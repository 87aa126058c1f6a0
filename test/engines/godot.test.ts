import { execFileSync, spawnSync } from "node:child_process";
import { cpSync, mkdtempSync, readFileSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { decode } from "fast-png";
import { Color, Vector3 } from "three";
import { expect, it } from "vitest";
import { check, exportGlb, loadScene } from "../../src/index.ts";
import { collectSolids } from "../../src/navigation/triangles.ts";
import { diskFiles } from "../../src/node/index.ts";

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const SCENE = process.env.LEVELWAVE_SCENE ?? here("../../scenes/arena.json");
const missing = ["godot3", "xvfb-run"].filter(
  (name) => spawnSync("sh", ["-c", `command -v ${name}`]).status !== 0,
);

/** Has Godot import the level and run inspect.gd on it. The project stays, so that its screenshot can be looked at. */
function runGodot(glb, walks) {
  const folder = mkdtempSync(join(tmpdir(), "levelwave-godot-"));
  cpSync(here("godot"), folder, { recursive: true });
  writeFileSync(join(folder, "level.glb"), glb);
  writeFileSync(join(folder, "walks.json"), JSON.stringify(walks));
  for (const task of [["--editor"], ["--script", "inspect.gd"]])
    execFileSync("xvfb-run", ["-a", "godot3", "--audio-driver", "Dummy", "--path", folder, ...task], {
      // Godot writes its settings to the home folder.
      env: { PATH: process.env.PATH, HOME: folder },
      stdio: "pipe",
      // Debian's Godot prints a line about freed memory for each node of a glTF file.
      maxBuffer: 2 ** 28,
      timeout: 280_000,
    });
  console.log(`Godot's screenshot is ${join(folder, "screenshot.png")}`);
  const { counts, walks: paths } = JSON.parse(readFileSync(join(folder, "report.json"), "utf8"));
  return { counts, paths, screenshot: decode(readFileSync(join(folder, "screenshot.png"))) };
}

/** Hue, saturation and lightness of each pixel that is not sky, the darkest first. */
function coloursOf({ data }) {
  const colours = [];
  for (let at = 0; at < data.length; at += 3)
    if ([0, 1, 2].some((channel) => data[at + channel] !== data[channel]))
      colours.push(new Color(...[...data.subarray(at, at + 3)].map((value) => value / 255)).getHSL({}));
  return colours.sort((a, b) => a.l - b.l);
}

it("Godot imports a level with its bodies and navmesh, finds its paths, and lights it", async () => {
  expect(missing, "Programs that are missing. On Debian: apt install godot3 xvfb xauth").toEqual([]);
  const { kit, scene } = await loadScene(diskFiles, SCENE);
  const { level, report, navmesh } = await check(kit, scene, { navmesh: true });
  const walks = report.paths.map(({ points }) => [points[0], points.at(-1)]);
  const { counts, paths, screenshot } = runGodot(await exportGlb(level, { layout: "godot", navmesh }), walks);

  const solids = collectSolids(level).length;
  expect(counts).toMatchObject({ StaticBody: solids, CollisionShape: solids, NavigationMeshInstance: 1 });

  expect(paths).not.toEqual([]);
  for (const [at, corners] of paths.entries()) {
    const points = corners.map((corner) => new Vector3(...corner.at));
    const length = points.slice(1).reduce((sum, point, n) => sum + point.distanceTo(points[n]), 0);
    expect(length / report.paths[at].length).toBeCloseTo(1, 0.5);
    expect(corners.filter(({ drop }) => drop === null || Math.abs(drop) > kit.agent.climb)).toEqual([]);
  }

  // Metal or wrong normals come out dark, a lost texture comes out grey, and an unlit material has no shade.
  const colours = coloursOf(screenshot);
  const lightnessAt = (share) => colours[Math.floor(share * colours.length)].l;
  expect(colours.length).toBeGreaterThan(0.2 * screenshot.width * screenshot.height);
  expect(lightnessAt(0.5)).toBeGreaterThan(0.35);
  expect(lightnessAt(0.95)).toBeLessThan(0.97);
  expect(lightnessAt(0.95) - lightnessAt(0.05)).toBeGreaterThan(0.25);
  expect(colours.filter(({ s }) => s > 0.1).length).toBeGreaterThan(colours.length / 2);
});
