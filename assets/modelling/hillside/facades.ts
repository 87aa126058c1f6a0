import type { Material, Mesh } from "../../../src/kit/mesh.ts";
import { about, archway, box, meshOf, prism, type Solid, union } from "../solids.ts";
import { blind, bush } from "./props.ts";
import { PAINT } from "./style.ts";

// All of these hang on a wall at z = 0 that faces +z, and stand on the floor of their storey.

function pane(half: number, [sill, head]: readonly [number, number]): Solid {
  const frame = box(PAINT.trim, about(half + 0.09), [sill - 0.09, head + 0.09], [0, 0.05]);
  return union(
    frame.subtract(box(PAINT.glass, about(half), [sill, head], [0.02, 1])),
    box(PAINT.trim, about(half + 0.16), [sill - 0.15, sill - 0.07], [0, 0.12]),
  );
}

function shuttered(paint: Material, sill = 1): Solid {
  const shutters = [-1, 1].map((side) =>
    box(paint, about(0.18, side * 0.63), [sill, sill + 1.15], [0, 0.06]),
  );
  return union(pane(0.35, [sill, sill + 1.15]), ...shutters);
}

function arched(paint: Material, half: number, [bottom, top]: readonly [number, number]): Solid {
  const frame = prism(
    PAINT.trim,
    archway(half + 0.13, [Math.max(0, bottom - 0.13), top + 0.13], 5),
    [0, 0.08],
  );
  return frame.subtract(prism(paint, archway(half, [bottom - 0.001, top], 5), [0.02, 1]));
}

function balcony(): Solid {
  const bars = [-0.6, -0.3, 0, 0.3, 0.6].map((x) =>
    box(PAINT.iron, about(0.018, x), [0.8, 1.5], [0.3, 0.33]),
  );
  return union(
    pane(0.38, [0.9, 2.35]),
    box(PAINT.trim, about(0.68), [0.7, 0.8], [0, 0.38]),
    box(PAINT.iron, about(0.63), [1.5, 1.54], [0, 0.34]).subtract(
      box(PAINT.iron, about(0.59), [1, 2], [-1, 0.3]),
    ),
    ...bars,
  );
}

function shop(paint: Material): Solid {
  return union(pane(0.8, [0.9, 2]), blind(paint, 1, [0, 0.55], [2.25, 2.6]));
}

function lantern(): Solid {
  return union(
    box(PAINT.iron, about(0.025), [2.5, 2.55], [0, 0.3]),
    box(PAINT.gold, about(0.09), [2.18, 2.44], about(0.09, 0.25)),
    box(PAINT.iron, about(0.12), [2.44, 2.5], about(0.12, 0.25)),
  );
}

function windowBox(paint: Material): Solid {
  return union(
    shuttered(paint),
    box(PAINT.darkTile, about(0.42), [0.72, 0.92], [0, 0.22]),
    ...[-0.22, 0.22].map((x) => bush(x < 0 ? PAINT.blossom : PAINT.olive, 0.19, [x, 1, 0.13])),
  );
}

type Facades = Record<string, readonly [mesh: Mesh, weight: number]>;

function toFacades(solids: Record<string, readonly [Solid, number]>): Facades {
  return Object.fromEntries(
    Object.entries(solids).map(([name, [solid, weight]]) => [name, [meshOf(solid), weight]]),
  );
}

/** What stands on the street. Without a `paint`, those that suit every style. */
export function fronts(paint?: Material): Facades {
  return toFacades(
    paint
      ? { door: [arched(paint, 0.5, [0, 2.2]), 2], shutters: [shuttered(paint), 3] }
      : { shop: [shop(PAINT.red), 0.6], lantern: [lantern(), 2.5], grille: [pane(0.25, [1.5, 2]), 1.5] },
  );
}

export function windows(paint?: Material): Facades {
  return toFacades(
    paint
      ? { window: [shuttered(paint), 3], "window-box": [windowBox(paint), 1.5] }
      : { balcony: [balcony(), 1], "arched-window": [arched(PAINT.glass, 0.33, [1, 2.3]), 1.5] },
  );
}
