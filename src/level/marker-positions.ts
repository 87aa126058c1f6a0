import { Ray, Vector3 } from "three";
import type { Mesh } from "../kit/mesh.ts";
import type { Vec3 } from "../topology/space.ts";
import { centreOfCell } from "./cells.ts";
import { listMarkers, type Marker } from "./markers.ts";
import type { Level, Placement } from "./placements.ts";
import { isBent, placedMesh } from "./poses.ts";

/** A marker that is saved on a placement, as opposed to one that a module's tag implies. */
interface LocatedMarker {
  readonly marker: Marker;
  /** The middle of its cell, at the height of the floor there, in metres. */
  readonly position: Vec3;
}

/** Where a cell's floor is sampled along x and z, in cells from its middle. */
const SAMPLE_OFFSETS = [-0.3, 0, 0.3];
/** A floor may lie this share of a storey below its cell, as a slab's top or a sunken path does. */
const MAX_DEPTH = 0.25;

/** The markers on a placement. It needs no navmesh, so that a game which only shows a level loads no WebAssembly. */
export function locateMarkers(level: Level, placement: Placement): LocatedMarker[] {
  if (!placement.markers?.length) return [];
  const module = level.kit.modules.find(({ name }) => name === placement.module);
  const mesh = module && !isBent(level) ? placedMesh(level, placement, module.mesh) : [];
  return listMarkers({ ...level, placements: [placement] }, []).map((marker) => {
    const centre = centreOfCell(level, marker.cell);
    return { marker, position: [centre[0], measureFloor(level, mesh, centre), centre[2]] };
  });
}

/**
 * The lower of the height in the cell's middle and the median over the cell. The first alone would be the top of a
 * statue, and the second alone the top of the walls beside a narrow passage.
 */
function measureFloor({ kit: { cellSize, agent } }: Level, mesh: Mesh, [x, y, z]: Vec3): number {
  const floorAt = (alongX: number, alongZ: number): number | undefined => {
    const top = new Vector3(x + alongX * cellSize[0], y + cellSize[1], z + alongZ * cellSize[2]);
    const surfaces = surfacesBelow(mesh, top).filter((height) => height >= y - MAX_DEPTH * cellSize[1]);
    return surfaces.find((height, at) => (surfaces[at + 1] ?? Infinity) - height >= agent.height);
  };
  const heights = SAMPLE_OFFSETS.flatMap((alongX) =>
    SAMPLE_OFFSETS.flatMap((alongZ) => floorAt(alongX, alongZ) ?? []),
  );
  const median = heights.sort((a, b) => a - b)[(heights.length - 1) >> 1] ?? y;
  return Math.min(median, floorAt(0, 0) ?? median);
}

/** The heights of the triangles that face up under a point, the lowest first. */
function surfacesBelow(mesh: Mesh, top: Vector3): number[] {
  const ray = new Ray(top, new Vector3(0, -1, 0));
  const [a, b, c, hit] = [new Vector3(), new Vector3(), new Vector3(), new Vector3()];
  const heights: number[] = [];
  for (const { positions, indices, material } of mesh) {
    for (let at = 0; at < indices.length; at += 3) {
      a.fromArray(positions, 3 * indices[at]);
      b.fromArray(positions, 3 * indices[at + 1]);
      c.fromArray(positions, 3 * indices[at + 2]);
      if (ray.intersectTriangle(a, b, c, !material.doubleSided, hit)) heights.push(Number(hit.y.toFixed(4)));
    }
  }
  return heights.sort((low, high) => low - high);
}
