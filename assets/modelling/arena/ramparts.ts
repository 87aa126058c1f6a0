import type { ModuleDesign } from "../design.ts";
import { about, box, type Solid, turn, union } from "../solids.ts";
import { type Footprint, JUNCTIONS, mass, RECTANGLES } from "./footprint.ts";
import { cutIntoStoreys } from "./storeys.ts";
import { FLOOR, HALF, PAINT, slab } from "./style.ts";

const WALL = { inset: 0.3, walk: 4 };
const TOWER = { inset: 0.12, walk: 7.4 };

/** Four merlons along the +z edge of a wall walk. */
function battlement(inset: number, walk: number): Solid {
  const edge = [HALF - inset - 0.35, HALF - inset] as const;
  return union(
    ...[-1.5, -0.5, 0.5, 1.5].map((x) => box(PAINT.rampart, about(0.3, x), [walk, walk + 1], edge)),
  );
}

function wall(footprint: Footprint, { inset, walk } = WALL): Solid {
  const body = mass(PAINT.rampart, footprint, inset, [FLOOR, walk + 0.5]).subtract(
    mass(PAINT.dust, footprint, inset + 0.35, [walk, 9]),
  );
  return union(
    body,
    mass(PAINT.stone, footprint, inset - 0.08, [3.3, 3.55]).subtract(
      mass(PAINT.stone, footprint, inset, [3, 4]),
    ),
  );
}

function tower(footprint: Footprint): Solid {
  const sides = [0, 1, 2, 3];
  const slits = sides.map((side) => turn(box(PAINT.shade, about(0.12), [6.2, 7], [HALF - 0.4, HALF]), side));
  const merlons = sides.map((side) => turn(battlement(TOWER.inset, TOWER.walk), side));
  return union(slab(), wall(footprint), wall(RECTANGLES.hut, TOWER).subtract(union(...slits)), ...merlons);
}

/** The town wall. A scene puts it round the level's edge by its tag. */
export function ramparts(): ModuleDesign[] {
  const curtain = union(
    slab(),
    wall(RECTANGLES.row),
    ...[1, 3].map((side) => turn(battlement(WALL.inset, WALL.walk), side)),
  );
  const bend = union(
    slab(),
    wall(JUNCTIONS.bend),
    ...[2, 3].map((side) => turn(battlement(WALL.inset, WALL.walk), side)),
  );
  const cut = (name: string, solid: Solid, weight: number, tags: string[], upper: string[]): ModuleDesign[] =>
    cutIntoStoreys(
      solid,
      PAINT.rampart,
      { name, tags, weight },
      upper.map((part) => `${name}-${part}`),
    );
  return [
    ...cut("rampart", curtain, 0.1, ["rampart"], ["top"]),
    // For levels too low for a tower.
    ...cut("rampart-corner", bend, 0, ["rampart", "corner"], ["top"]),
    ...cut("tower", tower(RECTANGLES.row), 0.05, ["rampart", "tower"], ["middle", "top"]),
    ...cut("corner-tower", tower(JUNCTIONS.bend), 0.05, ["rampart", "corner"], ["middle"]),
  ];
}
