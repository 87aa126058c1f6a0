import { SIDES } from "../../topology/space.ts";
import type { LayoutContext } from "../context.ts";
import { describeOwner } from "../graph/indexed-graph.ts";
import type { Arrangement } from "../placing/arrangement.ts";
import type { Setback } from "../setback.ts";
import type { FloorPlan } from "./floor-plan.ts";

/** Why the solver could not build a plan, given the cells in which it stopped. Names the missing piece if there is one. */
export function explainUnbuilt(
  plan: FloorPlan,
  { graph }: Arrangement,
  { reservedTags }: LayoutContext,
  faulty: readonly number[],
): Setback {
  const { space, cells } = plan;
  const { facts } = space;
  const isPlain = facts.plainFloor(reservedTags);
  for (const [at, { use, joined, wallSides, markers, isGiven }] of cells) {
    // Where walls take a cell, a floor on the ground needs none of its own.
    const needsWalls =
      (space.hasThinWalls && wallSides > 0) ||
      (space.y(at) > space.floorStoreys[0] && !facts.compiled.kit.buildings);
    if (use !== "floor" || isGiven || markers.length > 0 || !needsWalls) continue;
    const open = SIDES.filter((face) => joined.some((next) => space.faceTo(at, next) === face));
    if (space.openSidesOn(space.y(at), isPlain).has(open.reduce((sides, face) => sides | (1 << face), 0)))
      continue;
    return {
      cause: `the floor plan needed ${describeShape(open)}${space.y(at) > space.floorStoreys[0] ? " upstairs" : ""}, and this kit has none`,
      advice: "Add such a module to the kit, or change the rooms and links.",
    };
  }
  const owner = faulty.map((cell) => cells.get(cell)?.owner ?? -1).find((own) => own >= 0);
  return {
    cause: `the kit's modules could not build ${owner === undefined ? "the floor plan" : describeOwner(graph, owner)}`,
    advice: "Run `levelwave kit` to see which pieces are missing, or loosen the constraints.",
    isSolvers: true,
  };
}

function describeShape(open: readonly number[]): string {
  const passage =
    open[0] >> 1 === open[1] >> 1 ? "a passage with a wall on each side" : "a corner with two walls";
  return ["a cell walled all round", "a dead end", passage, "a floor with one wall", "a floor without walls"][
    open.length
  ];
}
