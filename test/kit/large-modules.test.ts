import { describe, expect, it } from "vitest";
import { DEFAULT_AGENT } from "../../src/kit/agent.ts";
import { allowedAtBorder } from "../../src/kit/borders.ts";
import { INSIDE } from "../../src/kit/kit.ts";
import { ORIENTATIONS } from "../../src/kit/orientation.ts";
import { toPlacements, toVariants } from "../../src/level/placements.ts";
import { Grid } from "../../src/solver/index.ts";
import { compileKit, coveredCells } from "../../src/tools/index.ts";

const all = (socket) => ({
  "+x": socket,
  "-x": socket,
  "+y": socket,
  "-y": socket,
  "+z": socket,
  "-z": socket,
});
const plain = { tags: [], weight: 1, mesh: [], orientations: ORIENTATIONS.slice(0, 4) };
const compiled = compileKit({
  name: "yard",
  cellSize: [1, 1, 1],
  agent: DEFAULT_AGENT,
  modules: [
    { ...plain, name: "grass", sockets: all("open"), symmetries: ORIENTATIONS },
    {
      ...plain,
      name: "bench",
      sockets: { ...all("open"), "+x": INSIDE },
      otherCells: [{ offset: [1, 0, 0], sockets: { ...all("open"), "-x": INSIDE } }],
      symmetries: [ORIENTATIONS[0]],
    },
  ],
  sockets: new Map([["open", { fits: new Set(["open"]), mirrored: "open", turned: "open" }]]),
  exclusions: [],
  borders: {},
  warnings: [],
});
const bench = (cell, turns) => ({ cell, module: "bench", turns, mirrored: false });

describe("a module of two cells", () => {
  it("has only its own other half across the face inside it", () => {
    const anchor = compiled.variantOf("bench", { turns: 0, mirrored: false });
    const allowed = compiled.variants.flatMap((_, to) => (compiled.rules.allows(anchor, 0, to) ? [to] : []));
    expect(allowed).toEqual([anchor + 1]);
  });

  it("turns about its anchor", () => {
    expect(coveredCells(compiled, bench([1, 0, 1], 1))).toEqual([
      [1, 0, 1],
      [1, 0, 0],
    ]);
  });

  it("is one placement and two variants", () => {
    const grid = new Grid([2, 1, 2]);
    const { variants, faults } = toVariants(compiled, grid, [bench([1, 0, 1], 1)]);
    expect(faults).toEqual([]);
    expect(variants.filter((variant) => variant >= 0)).toHaveLength(2);
    expect(toPlacements(compiled, grid, variants)).toEqual([bench([1, 0, 1], 1)]);
  });

  it("is never cut by the level's edge, but may cross a seam that wraps", () => {
    const anchor = compiled.variantOf("bench", { turns: 0, mirrored: false });
    expect(allowedAtBorder(compiled, {}, 0)).not.toContain(anchor);
    expect(allowedAtBorder(compiled, {}, 1)).toContain(anchor);
    const atEdge = [bench([1, 0, 0], 0)];
    expect(toVariants(compiled, new Grid([2, 1, 1]), atEdge).faults[0].message).toMatch(/wholly inside/);
    const ring = new Grid([2, 1, 1], { wrap: [true, false, false] });
    expect([...toVariants(compiled, ring, atEdge).variants]).toEqual([anchor + 1, anchor]);
  });
});
