import type { ModuleDesign } from "../design.ts";
import { about, archway, box, meshOf, prism, type Solid, storeyOf, turn, union } from "../solids.ts";
import { type Footprint, facadesOf, JUNCTIONS, mass, parapet, RECTANGLES } from "./footprint.ts";
import { jar, stall } from "./props.ts";
import { FLOOR, HALF, INSET, PAINT, STOREY, slab } from "./style.ts";

const PARAPET = { thickness: 0.3, top: 1 };
/** Low enough that Recast takes the flight for a slope at any usual voxel size. */
const STEPS = 26;

/** A retaining wall with a blind arch in each face. */
function base(footprint: Footprint): Solid {
  const niche = prism(PAINT.stone, archway(0.9, [0.7, 2.5], 4), [HALF - INSET - 0.15, HALF]);
  const niches = facadesOf(footprint).map((side) => turn(niche, side));
  return union(slab(), mass(PAINT.stone, footprint, INSET, [FLOOR, STOREY]).subtract(union(...niches)));
}

function deck(footprint: Footprint): Solid {
  return union(
    mass(PAINT.stone, footprint, INSET, [0, 0.1]),
    mass(PAINT.paving, footprint, INSET + PARAPET.thickness, [0.1, FLOOR]),
    parapet(PAINT.trim, footprint, INSET, PARAPET.thickness, [0.1, PARAPET.top]),
  );
}

/** Climbs towards +z, and ends in a stub of terrace, so that its sockets there are a terrace's. */
function stairs(): Solid {
  const [foot, head] = [-HALF + 0.05, HALF - 0.05];
  const [run, rise] = [(head - foot) / STEPS, STOREY / STEPS];
  const profile = Array.from({ length: STEPS }, (_, step): [number, number][] => [
    [foot + step * run, FLOOR + (step + 1) * rise],
    [foot + (step + 1) * run, FLOOR + (step + 1) * rise],
  ]).flat();
  const [outer, inner] = [HALF - INSET, HALF - INSET - PARAPET.thickness];
  const flight = prism(PAINT.paving, [[foot, FLOOR], ...profile, [head, FLOOR]], about(inner));
  const cheek: [number, number][] = [
    [foot, FLOOR],
    [foot, PARAPET.top + rise],
    [head - run, STOREY + PARAPET.top],
    [head, STOREY + PARAPET.top],
    [head, FLOOR],
  ];
  const cheeks = [prism(PAINT.stone, cheek, [inner, outer]), prism(PAINT.stone, cheek, [-outer, -inner])];
  const terrace = union(
    mass(PAINT.stone, RECTANGLES.row, INSET, [FLOOR, STOREY]),
    deck(RECTANGLES.row).translate(0, STOREY, 0),
  );
  return union(
    slab(),
    turn(union(flight, ...cheeks), 3),
    terrace.intersect(box(PAINT.stone, about(HALF), [0, 9], [head, HALF + 1])),
  );
}

/** Keeps a hidden tread just under the cut, so that the flight's floor is seen to reach the top of its cell. */
function lowerStairs(): Solid {
  const tread = box(
    PAINT.paving,
    about(HALF - INSET - PARAPET.thickness - 0.01),
    [STOREY - 0.002, 9],
    [0, HALF - 0.05],
  );
  return storeyOf(stairs(), 0, STOREY, PAINT.paving).subtract(tread);
}

export function terraces(): ModuleDesign[] {
  const { hut: _, ...rectangles } = RECTANGLES;
  const category = "terrace";
  const furnished = (name: string, footprint: Footprint, prop: Solid, weight: number): ModuleDesign => ({
    name,
    mesh: meshOf(union(deck(footprint), prop), [0]),
    tags: ["cover"],
    category,
    weight,
  });
  return [
    ...Object.entries({ ...rectangles, ...JUNCTIONS }).flatMap(([shape, footprint]) => {
      // Wide terraces are wanted whole, not as catwalks with a well between them.
      const weight = Number((0.0005 * 12 ** footprint.corners.length).toPrecision(2));
      return [
        { name: `terrace-${shape}-base`, mesh: meshOf(base(footprint), [STOREY]), category, weight },
        { name: `terrace-${shape}`, mesh: meshOf(deck(footprint), [0]), category, weight },
      ];
    }),
    furnished(
      "terrace-corner-stall",
      RECTANGLES.corner,
      turn(stall(PAINT.gold), 2).translate(0.42, 0, 0.42),
      0.01,
    ),
    furnished(
      "terrace-front-jars",
      RECTANGLES.front,
      union(jar().translate(-1.15, 0, 0.4), jar().translate(-1.15, 0, -0.35)),
      0.06,
    ),
    { name: "stairs", mesh: meshOf(lowerStairs(), [STOREY]), tags: ["stairs"], category, weight: 0.1 },
    { name: "stairs-head", mesh: meshOf(storeyOf(stairs(), 1, STOREY, PAINT.paving), [0]), category },
  ];
}
