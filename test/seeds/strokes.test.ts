import { expect, it } from "vitest";
import { check, readScene, withLevel, writeScene } from "../../src/index.ts";
import { Random } from "../../src/solver/index.ts";
import { listStrokeCells, paint } from "../../src/tools/index.ts";
import { bundled } from "../generate/bundled.ts";
import { floorsOf, randomStroke } from "../generate/random-stroke.ts";
import { firstSeeds } from "./first-seeds.ts";

/** In cells: stairs may stand five from a stroke, and their neighbours change too. */
const REACH = 8;
/** The arena has no modules for some shapes, such as a wide street across the head of its stairs. */
const MAX_UNBUILDABLE = { bomb: 0, arena: 2, tower: 0 };

it.each(["bomb", "arena", "tower"])(
  "paints random strokes on %s without a fault, and only near them",
  async (name) => {
    const { kit, scene } = await bundled(name);
    const floors = floorsOf(await check(kit, scene, { navmesh: true }));
    let built = 0;
    const unbuildable = [];
    for (const seed of firstSeeds(100)) {
      const stroke = randomStroke(scene, floors, new Random(seed));
      const { level, report, status } = await paint(kit, scene, stroke);
      const about = `seed ${seed}: ${JSON.stringify(stroke)}`;
      if (!level) {
        if (status !== "impossible") unbuildable.push(about);
        continue;
      }
      built++;
      const links = report.requirements.filter(({ type, ok }) => type === "links" && !ok);
      expect([...report.faults, ...links], about).toEqual([]);

      const cells = listStrokeCells(stroke);
      const isFar = ({ cell: [x, y, z] }) =>
        y < scene.size[1] &&
        cells.every(([ownX, ownZ]) => Math.max(Math.abs(x - ownX), Math.abs(z - ownZ)) > REACH);
      const far = ({ placements }) =>
        placements.filter(isFar).map(({ cell, module, turns }) => `${cell} ${module} ${turns}`);
      expect(far(level).join("\n") === far(scene).join("\n"), about).toBe(true);
      if (built === 1) {
        const saved = readScene(
          new TextEncoder().encode(writeScene(withLevel(scene, level))),
          "painted.json",
        );
        expect((await check(kit, saved)).report).toEqual(report);
      }
    }
    expect(unbuildable.length, unbuildable.join("\n")).toBeLessThanOrEqual(MAX_UNBUILDABLE[name]);
    expect(built).toBeGreaterThan(firstSeeds(100).length / 2);
  },
);
