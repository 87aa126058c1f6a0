import { about, box, prism, type Solid, turn, union } from "../solids.ts";
import { BED, block, chamber, flatArch, paving } from "./chamber.ts";
import { type Plan, SHAPES, sidesWith } from "./plan.ts";
import { CLEAR, coping, dark, FLOOR, HALF, masonry, SLAB, TOP } from "./style.ts";
import { skin, slab, withFacades } from "./upper.ts";

const PARAPET = FLOOR + 1.1;
/** Half the width of the shaft's hole. It is well inside the walls and pillars of any room below. */
const HOLE = 1;

/** A corridor under a vault. */
export function tunnel(plan: Plan): Solid {
  const open = sidesWith(plan, "open");
  const vault = prism(masonry, flatArch(CLEAR, BED, [2.1, 2.8]), [-CLEAR, HALF + 1]);
  const hollow = union(...open.map((side) => turn(vault, side)));
  const mouths = open.map((side) => turn(skin(about(CLEAR), 2), side));
  return union(block().subtract(union(hollow, ...mouths)), paving(hollow));
}

/** A corridor between parapets. Its pillars keep their height, so that it can be built on. */
export function bridge(plan: Plan): Solid {
  const cuts = sidesWith(plan, "wall").map((side) =>
    turn(
      union(
        box(coping, about(CLEAR), [PARAPET, TOP + 1], [0, HALF + 1]),
        box(masonry, about(CLEAR), [SLAB + 0.2, PARAPET - 0.2], [HALF - 0.1, HALF + 1]),
        skin(about(HALF + 1), SLAB),
      ),
      side,
    ),
  );
  return union(chamber(plan), slab()).subtract(union(...cuts));
}

/** A lip at +z and a hole behind it. The walls stand at the hole's edge, so there is no way round. */
export function shaft(): Solid {
  const lip = box(masonry, about(CLEAR), [BED, TOP + 1], [HOLE, HALF + 1]);
  // Dark below the floor, or it would not look like a hole from the lip.
  const hole = union(
    box(dark, about(HOLE), [SLAB - 1, FLOOR], about(HOLE)),
    box(masonry, about(HOLE), [FLOOR, TOP + 1], about(HOLE)),
  );
  const solid = union(block(), box(masonry, about(HALF), [SLAB, 0], about(HALF)));
  return withFacades(union(solid.subtract(union(lip, hole)), paving(lip)), SHAPES.end);
}
