import { type Camera, Mesh, type Object3D, Plane, Raycaster, Vector2, Vector3 } from "three";
import { acceleratedRaycast, MeshBVH } from "three-mesh-bvh";
import { boundsOfLevel, cellNear, centreOfCell, type Level, type Vec3 } from "../../index.ts";
import type { LevelObject } from "../../three/index.ts";
import { cellsOfPlacement } from "../scene/edits.ts";

// An InstancedMesh tests each instance as a plain Mesh, so this serves both.
Mesh.prototype.raycast = acceleratedRaycast;

export interface CellHit {
  readonly cell: Vec3;
  /** The height of the point that was hit, in metres. */
  readonly height: number;
}

export function rayThrough({ clientX, clientY }: MouseEvent, canvas: HTMLElement, camera: Camera): Raycaster {
  const { left, top, width, height } = canvas.getBoundingClientRect();
  const raycaster = new Raycaster();
  raycaster.firstHitOnly = true;
  camera.updateMatrixWorld();
  raycaster.setFromCamera(
    new Vector2((2 * (clientX - left)) / width - 1, 1 - (2 * (clientY - top)) / height),
    camera,
  );
  return raycaster;
}

/** The cell of the module that a ray hits. If it hits no module in `storey`, the cell where it meets that floor. */
export function pickCell(
  raycaster: Raycaster,
  object: LevelObject,
  storey: number | undefined,
): CellHit | undefined {
  const { level } = object;
  if (!level) return undefined;
  for (const mesh of object.children) ensureBvh(mesh);
  const [hit] = raycaster.intersectObject(object);
  const placement = hit && object.placementAt(hit);
  if (placement) {
    const distanceTo = (cell: Vec3): number =>
      hit.point.distanceTo(new Vector3(...centreOfCell(level, cell)));
    const cells = cellsOfPlacement(level.kit, placement).filter(([, y]) => y === (storey ?? y));
    const [cell] = cells.sort((a, b) => distanceTo(a) - distanceTo(b));
    if (cell) return { cell, height: hit.point.y };
  }
  if (!isFlat(level)) return undefined;
  const y = storey ?? 0;
  return pickAtSameHeight(raycaster, level, { cell: [0, y, 0], height: y * level.kit.cellSize[1] }, false);
}

/** The cell where a ray meets the height of an earlier hit, so that an erasing stroke stays in its storey. */
export function pickAtSameHeight(
  raycaster: Raycaster,
  level: Level,
  { cell, height }: CellHit,
  orNearest: boolean,
): CellHit | undefined {
  const point = raycaster.ray.intersectPlane(new Plane(new Vector3(0, 1, 0), -height), new Vector3());
  const { min, max } = boundsOfLevel(level);
  if (
    !point ||
    (!orNearest && (point.x < min[0] || point.x > max[0] || point.z < min[2] || point.z > max[2]))
  )
    return undefined;
  return { cell: cellNear(level, [point.x, (cell[1] + 0.5) * level.kit.cellSize[1], point.z]), height };
}

/** Whether storeys are horizontal planes. On a sphere, for example, they are not. */
export function isFlat({ topology }: Level): boolean {
  return topology === undefined;
}

function ensureBvh(mesh: Object3D): void {
  // Indirect, because the geometry shares its indices with the kit.
  if (mesh instanceof Mesh) mesh.geometry.boundsTree ??= new MeshBVH(mesh.geometry, { indirect: true });
}
