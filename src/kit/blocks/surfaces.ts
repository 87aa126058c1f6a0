import { UP, type Vec3 } from "../../topology/space.ts";
import { type Bounds, boundsOf } from "../geometry/bounds.ts";
import { DepthMap } from "../geometry/depth-map.ts";
import type { Mesh } from "../mesh.ts";

const PIXELS = 16;
/** In cell heights: how far two surfaces may lie apart and still count as one level. */
const LEVEL_TOLERANCE = 0.1;
/** The share of a view in which the backs of triangles may show, before it counts as the inside of something. */
const MAX_INSIDE_SHARE = 0.1;
/** The share of a tile's rim that must be level. The rest may be posts and trees. */
const MIN_LEVEL_RIM = 0.9;
/** In cells: a surface lies in a side if it is this near to it. */
const SIDE_TOLERANCE = 0.02;
/** In cells. */
const MAX_WALL_THICKNESS = 0.15;

/** What a module looks like from above. */
interface TopView {
  /** The height of its rim, if that is level and whole, as a ground tile's is. */
  readonly rimHeight?: number;
  /** The share of the cell that lies at that height. */
  readonly levelShare: number;
  /** Whether the backs of triangles show, as on a ceiling that is modelled from below only. */
  readonly showsInside: boolean;
  /** Whether a surface closes it at its highest point. */
  readonly isCapped: boolean;
}

function boundsOfCell([width, height, depth]: Vec3): Bounds {
  return { min: [-width / 2, 0, -depth / 2], max: [width / 2, height, depth / 2] };
}

function makeTwoSided(mesh: Mesh): Mesh {
  return mesh.map((part) => ({ ...part, material: { ...part.material, doubleSided: true } }));
}

/** The share of a side that a wall closes, whether or not the wall has a back. */
export function measureEnclosure(mesh: Mesh, face: number, cellSize: Vec3): number {
  return measureWall(makeTwoSided(mesh), face, cellSize, MAX_WALL_THICKNESS);
}

/** The share of a side that is covered by surfaces that face outwards, and lie within `reach` cells of it. */
export function measureWall(mesh: Mesh, face: number, cellSize: Vec3, reach = SIDE_TOLERANCE): number {
  const { depths } = new DepthMap(mesh, face, boundsOfCell(cellSize), PIXELS);
  const [outwards, nearSide] = [face & 1 ? -1 : 1, (0.5 - reach) * cellSize[face >> 1]];
  return depths.filter((at) => at * outwards >= nearSide).length / depths.length;
}

/** Whether the backs of triangles show from beyond a face, in much of what is seen there. */
export function showsInside(mesh: Mesh, face: number, cellSize: Vec3): boolean {
  const [fronts, all] = [mesh, makeTwoSided(mesh)].map(
    (each) => new DepthMap(each, face, boundsOfCell(cellSize), PIXELS).depths,
  );
  const tolerance = SIDE_TOLERANCE * cellSize[face >> 1];
  const seen = [...all.keys()].filter((pixel) => !Number.isNaN(all[pixel]));
  // Where only a back is seen, the difference is NaN.
  const backs = seen.filter((pixel) => !(Math.abs(all[pixel] - fronts[pixel]) <= tolerance));
  return backs.length > MAX_INSIDE_SHARE * seen.length;
}

export function viewFromAbove(mesh: Mesh, cellSize: Vec3): TopView {
  const tolerance = LEVEL_TOLERANCE * cellSize[1];
  const depths = [...new DepthMap(mesh, UP, boundsOfCell(cellSize), PIXELS).depths];
  const isOnRim = (pixel: number): boolean =>
    [pixel % PIXELS, Math.floor(pixel / PIXELS)].some((at) => at === 0 || at === PIXELS - 1);
  const rim = depths.filter((_, pixel) => isOnRim(pixel));
  const median = rim.filter((at) => !Number.isNaN(at)).sort((a, b) => a - b)[rim.length >> 1];
  const shareAtMedian = (some: number[]): number =>
    some.filter((at) => Math.abs(at - median) <= tolerance).length / some.length;
  const isHollow = showsInside(mesh, UP, cellSize);
  const highest = boundsOf(mesh)?.max[1] ?? 0;
  return {
    ...(shareAtMedian(rim) >= MIN_LEVEL_RIM && { rimHeight: median }),
    levelShare: shareAtMedian(depths),
    showsInside: isHollow,
    isCapped: !isHollow && hasUpwardFaceAbove(mesh, highest - tolerance),
  };
}

function hasUpwardFaceAbove(mesh: Mesh, height: number): boolean {
  return mesh.some(({ positions, indices }) => {
    for (let corner = 0; corner < indices.length; corner += 3) {
      const [a, b, c] = [0, 1, 2].map((at) => 3 * indices[corner + at]);
      const towardsUp =
        (positions[b + 2] - positions[a + 2]) * (positions[c] - positions[a]) -
        (positions[b] - positions[a]) * (positions[c + 2] - positions[a + 2]);
      if (towardsUp > 0 && Math.max(positions[a + 1], positions[b + 1], positions[c + 1]) >= height)
        return true;
    }
    return false;
  });
}
