import type { Vec2 } from "manifold-3d";
import { about, archway, box, prism, type Range, type Solid, turn, union } from "../solids.ts";
import { type Plan, sidesWith } from "./plan.ts";
import { CLEAR, dark, HALF, masonry, SLAB, TOP, trim, wood } from "./style.ts";

/** How far a face that can be seen from outside lies behind the side of its cell. */
const SKIN = 0.02;
const PANEL = 0.1;

/** The floor of an upper module, and the ceiling of what is below it. */
export function slab(): Solid {
  const coffers = [-1, 0, 1].map((bay) => box(wood, about(0.42, bay * 1.08), about(0.16, SLAB), about(1.5)));
  return box(masonry, about(HALF), [SLAB, 0], about(HALF)).subtract(union(...coffers));
}

/**
 * What to cut from the side at +z so that it may be seen: `hideSeams` leaves slits round faces that lie in the
 * cell's sides. The top and the bottom still reach the next module's.
 */
export function skin(along: Range, bottom: number): Solid {
  const profile: Vec2[] = [
    [HALF + 1, bottom],
    [HALF + 1, TOP],
    [HALF, TOP],
    [HALF - SKIN, TOP - SKIN],
    [HALF - SKIN, bottom + SKIN],
    [HALF, bottom],
  ];
  return turn(prism(trim, profile, along), 3);
}

/** What to cut from the wall at +z to leave pilasters, a cornice, a row of corbels and a blind window. */
function facade(): Solid {
  const depth: Range = [HALF - PANEL, HALF + 1];
  const frame = prism(trim, archway(0.48, [0.85, 2.3], 4), [HALF - 1, HALF - 0.04]);
  const panel = box(masonry, about(CLEAR + 0.1), [0.15, 2.65], depth).subtract(frame);
  const opening = prism(dark, archway(0.32, [1, 2.13], 4), [HALF - PANEL, HALF + 1]);
  const gaps = [-1, 0, 1].map((bay) => box(masonry, about(0.45, bay * 1.2), [SLAB + 0.2, -0.2], depth));
  return union(skin(about(HALF + 1), SLAB), panel, opening, ...gaps);
}

export function withFacades(body: Solid, plan: Plan): Solid {
  return body.subtract(union(...sidesWith(plan, "wall").map((side) => turn(facade(), side))));
}

/** A ground module as it is built on an upper storey. */
export function raised(body: Solid, plan: Plan): Solid {
  return withFacades(union(body, slab()), plan);
}
