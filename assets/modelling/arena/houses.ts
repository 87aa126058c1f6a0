import type { Material } from "../../../src/index.ts";
import type { ModuleDesign } from "../design.ts";
import { about, box, cylinder, meshOf, type Solid, turn, turned, union } from "../solids.ts";
import { beams, type Facade, streetFacades, upperFacades, withFacade } from "./facades.ts";
import { type Footprint, facadesOf, mass, outerCorners, RECTANGLES } from "./footprint.ts";
import { jar } from "./props.ts";
import { FLOOR, HALF, INSET, PAINT, PLASTERS, REACH, STOREY, slab } from "./style.ts";

const ACCENTS = { ochre: PAINT.teal, white: PAINT.blue, rose: PAINT.teal };

/** Corners start the houses that are two cells deep, which a town is mostly made of. */
const SHAPE_WEIGHTS = { hut: 0.12, end: 0.7, row: 0.1, corner: 4, front: 1.3, core: 0.4 };

/** The roof of a third storey lies this high in its own cell, as there is no cell above. */
const LOW_ROOF = 2.3;

/** `first` says where in the list of facades to start, so that modules differ. */
function walls(body: Solid, footprint: Footprint, facades: readonly Facade[], first: number): Solid {
  return facadesOf(footprint).reduce(
    (solid, side, index) => withFacade(solid, side, facades[(first + index) % facades.length]),
    body,
  );
}

function groundFloor(plaster: Material, footprint: Footprint): Solid {
  const buttress = box(plaster, [HALF - 0.5, REACH], [FLOOR, 2.5], [HALF - 0.5, REACH]);
  return union(
    slab(),
    mass(plaster, footprint, INSET, [FLOOR, STOREY]),
    mass(PAINT.stone, footprint, INSET - 0.06, [FLOOR, 0.65]).subtract(
      mass(plaster, footprint, INSET, [0, 1]),
    ),
    ...outerCorners(footprint, buttress),
  );
}

/** A flat roof at `height`, with its parapet and the ends of its beams. */
function roof(plaster: Material, footprint: Footprint, height: number): Solid {
  const merlon = box(
    plaster,
    [HALF - 0.7, HALF - INSET],
    [height, height + 0.65],
    [HALF - 0.7, HALF - INSET],
  );
  return union(
    mass(plaster, footprint, INSET, [0, height + 0.45]).subtract(
      mass(plaster, footprint, INSET + 0.28, [height - 0.05, 9]),
    ),
    mass(PAINT.roof, footprint, INSET + 0.28, [height - 0.05, height]),
    ...outerCorners(footprint, merlon),
    ...facadesOf(footprint).map((side) => turn(beams(height - 0.08), side)),
  );
}

function dome(paint: Material): Solid {
  const cap = turned(
    paint,
    [
      [1.25, 0.75],
      [1.3, 1.15],
      [1.1, 1.7],
      [0.65, 2.15],
      [0.08, 2.4],
    ],
    12,
  );
  return union(
    cylinder(PAINT.trim, 1.35, [0.3, 0.75], 12),
    cap,
    turned(
      PAINT.gold,
      [
        [0.08, 2.4],
        [0.14, 2.55],
        [0.01, 2.9],
      ],
      6,
    ),
  );
}

/** What people keep on their roofs. */
function roofClutter(accent: Material): Record<string, Solid> {
  const rug = union(
    box(PAINT.red, about(0.6), [0.3, 0.33], about(0.9)),
    box(PAINT.gold, about(0.35), [0.33, 0.35], about(0.65)),
  );
  const stairhead = box(PAINT.trim, [-0.3, 1.3], [0.3, 1.9], [0, 1.4]).subtract(
    box(accent, about(0.35, 0.5), [0.35, 1.6], [-1, 0.1]),
  );
  return { rug: union(rug, jar().translate(-1.05, 0.1, 1)), stairhead };
}

export function houses(): ModuleDesign[] {
  return (["ochre", "white", "rose"] as const).flatMap((colour, colourIndex) => {
    const [plaster, accent] = [PLASTERS[colour], ACCENTS[colour]];
    const module = (name: string, weight: number, solid: Solid, open: number[]): ModuleDesign => ({
      name: `${colour}-${name}`,
      mesh: meshOf(solid, open),
      tags: ["house", colour],
      category: colour,
      weight: Number(weight.toPrecision(2)),
    });
    const flat = (footprint: Footprint): Solid => roof(plaster, footprint, 0.3);

    const shapes = (["hut", "end", "row", "corner", "front", "core"] as const).flatMap(
      (shape, shapeIndex) => {
        const [footprint, weight, first] = [
          RECTANGLES[shape],
          SHAPE_WEIGHTS[shape],
          colourIndex + shapeIndex,
        ];
        const grounds = (shape === "corner" || shape === "front" ? [0, 2] : [0]).map((shift, _, all) => {
          const solid = walls(
            groundFloor(plaster, footprint),
            footprint,
            streetFacades(accent),
            first + shift,
          );
          return module(shift === 0 ? shape : `${shape}-b`, weight / all.length, solid, [STOREY]);
        });
        return [
          ...grounds,
          module(
            `${shape}-storey`,
            1,
            walls(mass(plaster, footprint, INSET, [0, STOREY]), footprint, upperFacades(accent), first),
            [0, STOREY],
          ),
          module(
            `${shape}-top`,
            0.6,
            walls(roof(plaster, footprint, LOW_ROOF), footprint, upperFacades(accent), first + 1),
            [0],
          ),
          module(`${shape}-roof`, 1.6, flat(footprint), [0]),
        ];
      },
    );
    return [
      ...shapes,
      module(
        "hut-dome",
        1.2,
        union(flat(RECTANGLES.hut), dome(colour === "white" ? PAINT.teal : PAINT.linen)),
        [0],
      ),
      module(
        "core-dome",
        3,
        union(flat(RECTANGLES.core), dome(colour === "white" ? PAINT.gold : PAINT.teal)),
        [0],
      ),
      ...Object.entries(roofClutter(accent)).map(([name, clutter]) =>
        module(`corner-${name}`, 0.25, union(flat(RECTANGLES.corner), clutter), [0]),
      ),
    ];
  });
}
