import type { Material } from "../../../src/index.ts";
import { about, archway, box, cylinder, prism, type Solid, union } from "../solids.ts";
import { flatArch } from "./chamber.ts";
import { FLOOR, gold, green, HALF, iron, masonry, TOP, violet, WALL } from "./style.ts";

function disc(paint: Material, radius: number): Solid {
  return cylinder(paint, radius, [FLOOR, FLOOR + 0.03], 12).subtract(
    cylinder(paint, radius - 0.3, [0, 1], 12),
  );
}

function key(): Solid {
  const bow = cylinder(gold, 0.36, [0, 0.05], 8)
    .subtract(cylinder(gold, 0.18, [-1, 1], 8))
    .translate(-0.5, 0, 0);
  const teeth = [0.45, 0.75].map((x) => box(gold, about(0.08, x), [0, 0.05], [0, 0.36]));
  return union(
    union(bow, box(gold, [-0.2, 0.85], [0, 0.05], about(0.08)), ...teeth).translate(0, FLOOR, 0),
    disc(gold, 1.4),
  );
}

export function door(): Solid {
  const wall = box(masonry, about(HALF - WALL), [FLOOR, TOP - 0.1], about(0.3));
  const frame = prism(iron, archway(1.15, [FLOOR, TOP - 0.02]), about(0.42));
  return union(wall, frame).subtract(prism(iron, archway(0.9, [FLOOR, 2.7]), about(1)));
}

/** The head of `door` narrows it so far that a stock navmesh with voxels of 0.3 m may close it. */
export function wideDoor(): Solid {
  const wall = box(masonry, about(HALF - WALL), [FLOOR, TOP - 0.1], about(0.3));
  const frame = prism(iron, flatArch(1.25, FLOOR, [2.35, TOP - 0.02]), about(0.42));
  return union(wall, frame).subtract(prism(iron, flatArch(1, FLOOR, [2.35, 2.72]), about(1)));
}

/** The mark on the floor for each tag. */
export function landmarks(): Record<string, Solid> {
  return {
    entrance: union(disc(green, 1.4), disc(green, 0.7)),
    key: key(),
    exit: union(disc(violet, 1.4), disc(violet, 0.7)),
  };
}
