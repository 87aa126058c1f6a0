import type { Vec2 } from "manifold-3d";
import { about, box, prism, type Solid, turn, union } from "../solids.ts";
import { doorwayFrame, doorwayHole, ledgeOf } from "./chamber.ts";
import { type Plan, sidesWith } from "./plan.ts";
import {
  CLEAR,
  FLOOR,
  flagstone,
  HALF,
  INNER,
  masonry,
  mortar,
  SLAB,
  STOREY,
  TOP,
  tread,
  trim,
} from "./style.ts";
import { withFacades } from "./upper.ts";

// Recast takes ground for a ledge if it rises by more than one climb within two voxels. With voxels of up to
// 0.3 m, these steps rise by under 0.3 m in that distance.
const RISERS = 27;
const GOING = 0.301;

/**
 * A waist-high facing on the wall to one side. The flight passes the tops of its own walls, and without this they
 * would count as its floor wherever it is measured apart from its stairwell.
 */
function dado(side: number): Solid {
  const [front, back] = [HALF - 0.1, -3 * HALF + 0.1];
  const outline: Vec2[] = [
    [front, 0],
    [front, FLOOR + 1],
    [back, STOREY + FLOOR + 1],
    [back, 0],
  ];
  return turn(prism(trim, outline, about(0.04, side * (CLEAR - 0.04))), 3);
}

/** The steps in one of the flight's two cells, counted from the foot. They rise towards -z. */
function steps(cell: number): Solid {
  const rise = STOREY / RISERS;
  // Off centre, so that no riser lies in the side between the two cells.
  const first = -HALF + ((RISERS - 1) * GOING) / 2 - 0.03;
  const layers = Array.from({ length: RISERS + 1 }, (_, step) => {
    const front = step === 0 ? HALF : first - (step - 1) * GOING;
    const back = step === RISERS ? -3 * HALF : first - step * GOING;
    return box(step % 2 ? tread : flagstone, about(CLEAR), [0, FLOOR + step * rise], [back, front]);
  });
  // Flagstones end in a joint too, and a landing that stood above the next cell's would show its cap.
  const joints = [
    box(mortar, about(CLEAR), [FLOOR - 0.03, 1], about(0.05, HALF)),
    box(mortar, about(CLEAR), [STOREY + FLOOR - 0.03, 2 * STOREY], about(0.06, -3 * HALF)),
  ];
  return union(...layers, ...[-1, 1].map(dado))
    .subtract(union(...joints))
    .translate(0, 0, cell * 2 * HALF)
    .intersect(box(masonry, about(HALF), [-1, 2 * STOREY], about(HALF)));
}

/** Walls from `bottom` up, on both sides of the flight and across each end that `plan` does not leave open. */
function walls(plan: Plan, bottom: number): Solid {
  const [front, back] = [0, 2].map((side) => (plan.sides[side] === "open" ? HALF + 1 : INNER));
  const channel = box(masonry, about(CLEAR), [bottom - 1, TOP + 1], [-back, front]);
  const doorways = sidesWith(plan, "doorway");
  return union(
    box(masonry, about(HALF), [bottom, TOP], about(HALF)).subtract(channel),
    ...doorways.map((side) => turn(doorwayFrame(0), side)),
  ).subtract(union(...doorways.map((side) => turn(doorwayHole(bottom - 1), side))));
}

/** Half of the flight: 0 is the foot and 1 the head, whose last step lies level with the floor above. */
export function flight(plan: Plan, cell: number): Solid {
  return union(walls(plan, 0), steps(cell));
}

/** The walls round the space above half of the flight. */
export function stairwell(plan: Plan): Solid {
  return withFacades(walls(plan, SLAB).subtract(ledgeOf(plan)), plan);
}
