import { describe, expect, it } from "vitest";
import { levelOf } from "../../src/index.ts";
import { ownerOf } from "../../src/level/parts/placed-part.ts";
import { exportParts, importParts, listShown } from "../../src/level/shown.ts";
import { bundled } from "../generate/bundled.ts";

const { kit, scene } = await bundled("bomb");
const level = levelOf(kit, scene);

describe("the parts of a level", () => {
  it("are built once for a scene's placements", () => {
    expect(listShown(level).length).toBeGreaterThan(scene.placements.length);
    expect(listShown(levelOf(kit, scene)).at(-1)).toBe(listShown(level).at(-1));
  });

  it("are built again when the list of placements is changed in place", () => {
    const placements = [...scene.placements];
    const before = listShown({ ...level, placements });
    placements.length = placements.length >> 1;
    const after = listShown({ ...level, placements });
    expect(after).toEqual(listShown({ ...level, placements: [...placements] }));
    expect(after.length).toBeLessThan(before.length - placements.length);
  });

  it("cross to another thread without their modules, and are not built again there", () => {
    const { placements, parts } = structuredClone({
      placements: level.placements,
      parts: exportParts(level),
    });
    expect(parts.filter(({ module }) => typeof module !== "number")).toEqual([]);
    const there = { ...level, placements };
    importParts(there, parts);
    const [shown, wanted] = [listShown(there), listShown(level)];
    expect(shown.map(({ placement }) => placement)).toEqual(wanted.map(({ placement }) => placement));
    expect(shown.every(({ module }, at) => module === wanted[at].module)).toBe(true);
    expect(shown.at(-1).placement).toBe(parts.at(-1).placement);
    expect(placements).toContain(ownerOf(shown.at(-1).placement));
  });
});
