import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { cellsAlong, cellsWithin } from "../../../src/editor/scene/cells.ts";
import { erase, pin, place, reorient } from "../../../src/editor/scene/edits.ts";
import {
  cellsOfArea,
  paintRegion,
  paintWeight,
  renameRegion,
} from "../../../src/editor/scene/region-edits.ts";
import {
  withoutRequirement,
  withParameter,
  withPreset,
  withRequirement,
} from "../../../src/editor/scene/requirement-edits.ts";
import { centreOfCell } from "../../../src/index.ts";
import { REQUIREMENT_KINDS, resolveGameMode, resolveRequirements } from "../../../src/tools/index.ts";
import { classicKit as kit } from "../project-folder.ts";

const at = (x, module, more = {}) => ({ cell: [x, 0, 0], module, turns: 0, mirrored: false, ...more });
const row = { size: [3, 1, 1], placements: [at(0, "Prf1"), at(1, "Prf2", { turns: 3 }), at(2, "Prf1")] };

describe("placements", () => {
  it("are replaced where they stand in the list, with their pins", () => {
    const pinned = { ...row, constraints: [{ type: "pin", cell: [-2, 0, 0], module: "Prf2" }] };
    expect(place(kit, pinned, at(1, "Prf3"))).toEqual({
      ...row,
      placements: row.placements.with(1, at(1, "Prf3")),
    });
  });

  it("hand their room and markers on to the module that replaces them", () => {
    const labels = { room: "hall", markers: [{ tag: "loot" }] };
    const labelled = { ...row, placements: row.placements.with(1, at(1, "Prf2", labels)) };
    expect(place(kit, labelled, at(1, "Prf3")).placements[1]).toEqual(at(1, "Prf3", labels));
    expect(reorient(kit, labelled, [1, 0, 0], "turn").placements[1]).toMatchObject(labels);
  });

  it("take their pin round with them", () => {
    const turned = reorient(kit, pin(row, row.placements[1]), [1, 0, 0], "turn");
    expect([turned.placements[1].turns, turned.constraints[0].turns]).toEqual([0, 0]);
  });

  it("of a pass stand on what is there, and go with it", () => {
    const lit = place(kit, row, at(1, "lamp", { pass: "props" }));
    expect(lit.placements).toHaveLength(4);
    expect(erase(kit, lit, [[1, 0, 0]]).placements).toEqual([row.placements[0], row.placements[2]]);
  });

  it("of large modules go whole, and never reach out of the level", () => {
    const [floor] = kit.modules;
    const hall = { ...floor, name: "hall", otherCells: [{ offset: [1, 0, 0], sockets: floor.sockets }] };
    const large = { ...kit, modules: [...kit.modules, hall] };
    expect(place(large, row, at(2, "hall"))).toBe(row);
    const placed = place(large, row, at(0, "hall"));
    expect(placed.placements).toEqual([at(0, "hall"), row.placements[2]]);
    expect(erase(large, placed, [[1, 0, 0]]).placements).toEqual([row.placements[2]]);
  });
});

describe("strokes", () => {
  it("leave no gap, however fast", () => {
    expect(cellsAlong([0, 1, 0], [3, 1, 1])).toEqual([
      [1, 1, 0],
      [2, 1, 1],
      [3, 1, 1],
    ]);
  });

  it("on a sphere cover cells that lie near, not cells with near numbers", () => {
    const space = { kit, size: [96, 1, 1], topology: { type: "sphere", divisions: 4 } };
    const cells = cellsWithin(space, [0, 0, 0], 1.5);
    const [x, y, z] = centreOfCell(space, [0, 0, 0]);
    expect(cells.some(([number]) => number >= 16)).toBe(true);
    for (const [a, b, c] of cells.map((cell) => centreOfCell(space, cell)))
      expect(Math.hypot(a - x, b - y, c - z)).toBeLessThanOrEqual(7.5);
  });
});

describe("regions", () => {
  const regions = [
    { name: "west", area: { from: [0, 0, 0], to: [-2, 0, 0] } },
    { name: "east", centre: [2, 0, 0] },
  ];
  const scene = { ...row, regions, multipliers: [{ in: { region: "west" }, times: { Prf1: 2 } }] };

  it("give up the cells that another is painted over", () => {
    const painted = { ...scene, regions: paintRegion(kit, scene, 1, [[1, 0, 0]], false) };
    expect(cellsOfArea(kit, painted, { region: "west" })).toEqual([[0, 0, 0]]);
    expect(cellsOfArea(kit, painted, { region: "east" })).toEqual([
      [1, 0, 0],
      [2, 0, 0],
    ]);
  });

  it("are renamed wherever they are named", () => {
    const { regions, multipliers } = renameRegion(scene, "west", "docks");
    expect([regions[0].name, multipliers[0].in]).toEqual(["docks", { region: "docks" }]);
  });

  it("have one painted factor for a name in each cell", () => {
    const once = { ...scene, multipliers: paintWeight(kit, scene, "Prf1", 5, [[0, 0, 0]]) };
    expect(paintWeight(kit, once, "Prf1", 9, [[0, 0, 0]])).toEqual([
      ...scene.multipliers,
      { in: { cells: [[0, 0, 0]] }, times: { Prf1: 9 } },
    ]);
  });
});

it("each edit of the requirements changes one of them and no other", () => {
  const edit = fc.tuple(fc.constantFrom("add", "remove", "change"), fc.nat(50));
  const summary = (specs) =>
    Object.fromEntries(resolveRequirements(specs).map(({ name, settings }) => [name, settings]));
  fc.assert(
    fc.property(
      fc.subarray(["competitive", "tournament"]),
      fc.array(edit, { maxLength: 12 }),
      (presets, edits) => {
        let specs = presets;
        for (const [what, pick] of edits) {
          const [before, all] = [summary(specs), resolveRequirements(specs)];
          const chosen = all[pick % all.length];
          if (what === "add" || !chosen) {
            const kind = REQUIREMENT_KINDS[pick % REQUIREMENT_KINDS.length];
            specs = withRequirement(specs, kind);
            const [name] = Object.keys(summary(specs)).filter((each) => !(each in before));
            expect(summary(specs)).toEqual({ ...before, [name]: kind.defaults });
          } else if (what === "remove") {
            specs = withoutRequirement(specs, chosen);
            expect(summary(specs)).toEqual({ ...before, [chosen.name]: undefined });
          } else {
            const key = Object.keys(chosen.settings).find(
              (each) => typeof chosen.settings[each] === "string",
            );
            specs = withParameter(specs, chosen, key, `tag ${pick}`);
            expect(summary(specs)).toEqual({
              ...before,
              [chosen.name]: { ...chosen.settings, [key]: `tag ${pick}` },
            });
          }
        }
      },
    ),
    { seed: 1, numRuns: 40 },
  );
});

describe("game modes", () => {
  const named = (specs, name) => resolveRequirements(specs).find((each) => each.name === name);

  it("replace each other, and have their numbers changed in place", () => {
    const specs = withPreset([{ type: "deathmatch", spawns: 4 }, { type: "enclosed" }], "dungeon");
    const changed = withParameter(specs, resolveGameMode(specs), "rooms", 20);
    expect(changed).toEqual([{ type: "dungeon", rooms: 20 }, { type: "enclosed" }]);
    expect(withoutRequirement(changed, resolveGameMode(changed))).toEqual([{ type: "enclosed" }]);
  });

  it("keep their numbers when one of their requirements is changed or removed", () => {
    const specs = [{ type: "dungeon", rooms: 20 }];
    const reachable = named(specs, "reachable");
    expect(withParameter(specs, reachable, "min", 0.5)).toEqual([...specs, { type: "reachable", min: 0.5 }]);
    expect(withoutRequirement(specs, reachable)).toEqual([...specs, { type: "reachable", enabled: false }]);
  });
});
