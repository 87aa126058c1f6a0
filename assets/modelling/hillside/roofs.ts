import { ROOF_ROLES } from "../../../src/kit/buildings/building-set.ts";
import type { Mesh } from "../../../src/kit/mesh.ts";
import { orientPoint } from "../../../src/kit/orientation.ts";
import type { Vec3 } from "../../../src/topology/space.ts";
import type { PartDesign } from "../design.ts";
import { about, box, hull, meshOf, union } from "../solids.ts";
import { face, HALF, level, PAINT } from "./style.ts";

/** How far a roof rises across a cell, and in how many courses of tiles. */
const RISE = 1.1;
const COURSES = 4;
const OVERHANG = 0.35;
/** The sides that each of `ROOF_ROLES` falls towards, in quarter turns from +z. */
const FALLS = [[0], [0, 1], [0, 2], [0, 1, 2], [0, 1, 2, 3]];

/** Each side that the roof falls to has a face, in courses, up to where it meets the others. */
function hipped(falls: readonly number[]): Mesh {
  return falls.flatMap((turns) => {
    const [hasRight, hasBack, hasLeft] = [1, 2, 3].map((further) => falls.includes((turns + further) % 4));
    const courses = hasBack || (hasLeft && hasRight) ? COURSES / 2 : COURSES;
    return Array.from({ length: courses }, (_, course) => {
      const corner = (step: number, side: number): Vec3 => {
        const inwards = (2 * HALF * step) / COURSES;
        const x = side * (HALF - ((side > 0 ? hasRight : hasLeft) ? inwards : 0));
        return orientPoint([x, (RISE * step) / COURSES, HALF - inwards], { turns, mirrored: false });
      };
      const corners = [corner(course, -1), corner(course, 1), corner(course + 1, 1), corner(course + 1, -1)];
      const isPointed = `${corners[2]}` === `${corners[3]}`;
      return face(course % 2 ? PAINT.darkTile : PAINT.tile, corners.slice(0, isPointed ? 3 : 4));
    });
  });
}

export function roofs(): PartDesign[] {
  const drop = (OVERHANG * RISE) / (2 * HALF);
  const eaves = hull(
    PAINT.darkTile,
    [-1, 1].flatMap((side): Vec3[] => [
      [side * HALF, 0, 0],
      [side * HALF, -drop - 0.1, 0],
      [side * (HALF + OVERHANG), -drop, OVERHANG],
      [side * (HALF + OVERHANG), -drop - 0.1, OVERHANG],
    ]),
  );
  const coping = (half: number): ReturnType<typeof box> =>
    box(PAINT.trim, about(half), [-0.1, 0.3], about(0.12));
  const chimney = union(
    box(PAINT.trim, about(0.25), [0, 1.6], about(0.25)),
    box(PAINT.darkTile, about(0.33), [1.6, 1.72], about(0.33)),
  );
  const half = face(PAINT.terrace, [
    [-HALF, 0, -HALF],
    [-HALF, 0, HALF],
    [HALF, 0, -HALF],
  ]);
  return [
    ...ROOF_ROLES.map((role, at) => ({ name: role, role, mesh: hipped(FALLS[at]) })),
    { name: "eaves", role: "eaves", mesh: meshOf(eaves) },
    { name: "flat-roof", role: "flat-roof", mesh: [level(PAINT.terrace, 0)] },
    { name: "diagonal-roof", role: "diagonal-roof", mesh: [half] },
    { name: "coping", role: "coping", mesh: meshOf(coping(HALF + 0.12)) },
    {
      name: "diagonal-coping",
      role: "diagonal-coping",
      mesh: meshOf(coping(HALF * Math.SQRT2).rotate(0, 45, 0)),
    },
    { name: "chimney", role: "rooftop", mesh: meshOf(chimney, [0]) },
  ];
}
