import type { Vec2 } from "manifold-3d";
import type { Material } from "../../../src/index.ts";
import { about, box, prism, type Range, type Solid, turn, union } from "../solids.ts";
import { type Plan, QUARTERS, sidesWith } from "./plan.ts";
import { CLEAR, coping, FLOOR, flagstone, HALF, INNER, masonry, mortar, rock, TOP } from "./style.ts";

/** Any narrower, and a stock navmesh with voxels of 0.3 m may close the doorway at the foot of a flight. */
const DOORWAY_HALF_WIDTH = 1;
/** The height of the bed that the flagstones lie in. */
export const BED = 0.1;

export function block(): Solid {
  return box(rock, about(HALF), [0, TOP], about(HALF));
}

/** An opening with a flattened head, which leaves headroom right up to its sides. */
export function flatArch(halfWidth: number, bottom: number, [spring, crown]: Range): Vec2[] {
  const head = Array.from({ length: 7 }, (_, step): Vec2 => {
    const angle = (Math.PI * step) / 6;
    return [halfWidth * Math.cos(angle), spring + (crown - spring) * Math.sin(angle)];
  });
  return [[-halfWidth, bottom], [halfWidth, bottom], ...head];
}

/** The hole of a doorway in the wall at +z. */
export function doorwayHole(bottom: number): Solid {
  return prism(coping, flatArch(DOORWAY_HALF_WIDTH, bottom, [2.42, 2.72]), [CLEAR - 0.1, HALF + 1]);
}

/** The stones round that hole, before it is cut. */
export function doorwayFrame(bottom: number): Solid {
  return union(
    prism(coping, flatArch(DOORWAY_HALF_WIDTH + 0.22, bottom, [2.42, 2.9]), [INNER - 0.06, INNER + 0.05]),
    box(coping, about(0.14), [2.6, 2.94], [INNER - 0.1, INNER + 0.05]),
  );
}

/** The space between a plan's walls and pillars, widened by `more`. */
export function hollowOf({ sides, free }: Plan, paint: Material, more: number, heights: Range): Solid {
  const arms = QUARTERS.map((side) => {
    const reach = sides[side] === "open" ? HALF + 1 : INNER + more;
    return turn(box(paint, about(CLEAR + more), heights, [0, reach]), side);
  });
  const corners = free.map((corner) => turn(box(paint, [0, HALF + 1], heights, [0, HALF + 1]), corner));
  return union(...arms, ...corners);
}

/** The pale rim along the tops of the walls. */
export function ledgeOf(plan: Plan): Solid {
  return hollowOf(plan, coping, 0.18, [TOP - 0.03, TOP + 1]);
}

/** Flagstones and their bed, wherever `hollow` reaches down to them. */
export function paving(hollow: Solid): Solid {
  const bed = box(mortar, about(HALF), [BED, FLOOR - 0.03], about(HALF)).intersect(hollow);
  const flags = QUARTERS.map((quarter) =>
    turn(box(flagstone, [0.05, HALF - 0.05], [0.15, FLOOR], [0.05, HALF - 0.05]), quarter),
  );
  return union(bed, union(...flags).intersect(hollow));
}

/** Rock, hollowed out towards its open sides. A quarter of a pillar stays in every corner that is not free. */
export function chamber(plan: Plan): Solid {
  const doorways = sidesWith(plan, "doorway");
  const room = hollowOf(plan, masonry, 0, [BED, TOP + 1]);
  const hollow = union(
    room.subtract(union(...doorways.map((side) => turn(doorwayFrame(0), side)))),
    ...doorways.map((side) => turn(doorwayHole(BED), side)),
  );
  return union(block().subtract(union(hollow, ledgeOf(plan))), paving(hollow));
}
