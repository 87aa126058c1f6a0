import { fileURLToPath } from "node:url";
import { describe, expect, it } from "vitest";
import { check, generate, loadKit, naturalScene, withLevel } from "../../src/index.ts";
import { TileLayout } from "../../src/navigation/tile-layout.ts";
import { diskFiles } from "../../src/node/index.ts";
import { Random } from "../../src/solver/random.ts";
import { bundled } from "../generate/bundled.ts";

const keep = await loadKit(diskFiles, fileURLToPath(new URL("../../assets/keep", import.meta.url)));
const settings = { ...naturalScene(keep), seed: 3 };
const { level: furnished } = await generate(keep, settings);
const opened = {
  bomb: await bundled("bomb"),
  keep: { kit: keep, scene: withLevel(settings, furnished) },
};

/** A copy of a kit shares nothing that was worked out from the original. */
const checkCold = (kit, scene) => check(structuredClone(kit), structuredClone(scene));
const outcomeOf = ({ report, navmesh }) => JSON.stringify({ report, navmesh });

describe("a check after edits gives the report and the navmesh of a first check", () => {
  it.each(Object.keys(opened))("on %s, whose placements are changed in place", async (name) => {
    const { kit } = opened[name];
    const scene = structuredClone(opened[name].scene);
    const random = new Random(18);
    const pick = (items) => items[random.below(items.length)];
    const floors = scene.placements.filter(({ room, pass }) => room && !pass);
    const props = scene.placements.filter(({ angle }) => angle);
    const first = outcomeOf(await check(kit, scene));
    let last = first;
    for (let edit = 0; edit < 2; edit++) {
      pick(floors).module = pick(floors).module;
      pick(floors).module = "air";
      if (props.length > 0) pick(props).angle += 40;
      if (props.length > 0) pick(props).offset[0] += 0.3;
      last = outcomeOf(await check(kit, scene));
    }
    expect(last === first).toBe(false);
    expect(last === outcomeOf(await checkCold(kit, scene))).toBe(true);
  });
});

it("props that stand at an angle do not make their tiles new at every check", () => {
  expect(furnished.placements.some(({ angle }) => angle)).toBe(true);
  expect(new TileLayout(copyOfLevel()).keys).toEqual(new TileLayout(copyOfLevel()).keys);
});

function copyOfLevel() {
  return { ...furnished, placements: structuredClone(furnished.placements) };
}
