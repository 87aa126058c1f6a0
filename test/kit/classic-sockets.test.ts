import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { memoryFiles } from "../../src/index.ts";
import { buildKit, compileKit, openKit } from "../../src/tools/index.ts";
import { fit } from "../io/kit/boxes.ts";
import { jittered, remodelled, retriangulated } from "../io/kit/remodel.ts";

const folder = new URL("../../assets/classic/", import.meta.url);
const meshes = readdirSync(folder).filter((name) => name.endsWith(".glb"));
const source = await openKit(
  memoryFiles(meshes.map((name) => [`classic/${name}`, new Uint8Array(readFileSync(new URL(name, folder)))])),
  "classic",
);

/** The sides on which a wall ends, by where it stands for someone who looks at that side from outside. */
const WALL_ON_RIGHT = ["Prf2+z", "Prf3+z", "Prf4+x", "Prf6+z"];
const WALL_ON_LEFT = ["Prf2-z", "Prf3-x", "Prf4-z", "Prf5-z"];
const BARE = ["Prf1+x", "Prf2-x", "Prf4+z", "Prf5+z", "Prf6-z", "Prf-Spawn-z", "Prf-Objective+x"];

const roughened = (seed) => remodelled(source, (mesh) => jittered(0.001, seed)(retriangulated(seed)(mesh)));

describe.each([
  ["as modelled", () => buildKit(source)],
  ...[1, 2, 3].map((seed) => [`re-triangulated and jittered by 1 mm, seed ${seed}`, () => roughened(seed)]),
])("the classic meshes without their table, %s", (_, build) => {
  const kit = build();
  const pairsThatFit = (some, others) => some.flatMap((a) => others.filter((b) => fit(kit, a, b))).length;

  it("stand in 5 m cells", () => {
    expect(kit.cellSize).toEqual([5, 5, 5]);
    expect(compileKit(kit).variants).toHaveLength(compileKit(buildKit(source)).variants.length);
  });

  it("join each wall to every wall of the other hand", () => {
    expect(pairsThatFit(WALL_ON_RIGHT, WALL_ON_LEFT)).toBe(16);
  });

  it("join no wall to one of the same hand, or to bare floor", () => {
    expect(pairsThatFit(WALL_ON_RIGHT, [...WALL_ON_RIGHT, ...BARE])).toBe(0);
    expect(pairsThatFit(WALL_ON_LEFT, [...WALL_ON_LEFT, ...BARE])).toBe(0);
  });

  it("join floor to floor", () => {
    expect(pairsThatFit(BARE, BARE)).toBe(BARE.length ** 2);
  });
});
