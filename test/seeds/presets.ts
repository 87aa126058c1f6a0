import { expect } from "vitest";

/** Holds a second opinion against the definitions of the presets, written out here once more. */
export function expectCompetitive({ spawns, objectives, routes, leaks }, { size, kit }) {
  const extent = { x: size[0] * kit.cellSize[0], z: size[2] * kit.cellSize[2] };
  expect([spawns.length, objectives.length]).toEqual([2, 2]);
  const atBothEnds = (axis) =>
    spawns.some((spawn) => spawn[axis] < extent[axis] / 4) &&
    spawns.some((spawn) => spawn[axis] > (extent[axis] * 3) / 4);
  expect(atBothEnds("x") || atBothEnds("z")).toBe(true);
  const apart = Math.hypot(objectives[0].x - objectives[1].x, objectives[0].z - objectives[1].z);
  expect(apart).toBeGreaterThanOrEqual(Math.min(extent.x, extent.z) / 3);
  for (const count of routes) expect([1, 2]).toContain(count);
  expect(leaks).toBe(0);
}

export function expectTournament(opinion, level) {
  expectCompetitive(opinion, level);
  expect(opinion).toMatchObject({ routes: [2, 2, 2, 2], openLines: 0 });
  expect(opinion.sites.map(({ entrances }) => entrances)).toEqual([2, 2]);
  for (const { cells } of opinion.sites) expect(cells).toBeGreaterThanOrEqual(9);
  expect(Math.min(...opinion.shares)).toBeGreaterThanOrEqual(0.5);
  expect(Math.max(...opinion.shares)).toBeLessThanOrEqual(0.85);
  expect(opinion.spread).toBeLessThanOrEqual(0.25);
}
