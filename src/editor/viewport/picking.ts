import { BatchedMesh, type Camera, Mesh, type Object3D, Plane, Raycaster, Vector2, Vector3 } from "three";
import { acceleratedRaycast, MeshBVH } from "three-mesh-bvh";
import { boundsOfLevel, cellNear, centreOfCell, type Level, type Vec3 } from "../../index.ts";
import type { LevelObject } from "../../three/index.ts";
import { cellsOfPlacement } from "../scene/edits.ts";
import { cutHeight, hasStepStoreys } from "../scene/storeys.ts";
import type { WalkableCells } from "../scene/walkable-cells.ts";
import { type Tool, useView } from "../state/view-store.ts";
import { latestWalkableCells } from "../state/walkable.ts";

// An InstancedMesh tests each instance as a plain Mesh, so this serves both.
Mesh.prototype.raycast = acceleratedRaycast;

const UP = new Vector3(0, 1, 0);
const MODULE_TOOLS: readonly Tool[] = ["place", "pin", "erase"];
/** In cell widths. A wall on the edge of two cells is thus picked as the cell that it fills. */
const DEPTH_IN_SURFACE = 0.005;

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

/** What decides the cell that a ray picks, besides the level. */
interface PickOptions {
  /** The storey at which the level is cut away. */
  readonly storey?: number;
  /** Without it, the ground is taken for the only floor. */
  readonly walkable?: WalkableCells;
  /** Whether the tool puts or takes single modules, and so must reach any cell of `storey`. */
  readonly editsModules?: boolean;
}

/** The cell that the active tool acts on, where a ray points. */
export function pickCell(
  raycaster: Raycaster,
  object: LevelObject,
  storey: number | undefined,
): CellHit | undefined {
  const editsModules = MODULE_TOOLS.includes(useView.getState().tool);
  return pickFloor(raycaster, object, { storey, walkable: latestWalkableCells(), editsModules });
}

/**
 * For drawing: the floor that is seen, or else where the ray, going on through houses, comes down to the height of the
 * `last` floor. So a stroke runs straight under a roof. With a `last`, a ray beside the level gives the nearest cell.
 */
export function pickThroughBuildings(
  raycaster: Raycaster,
  object: LevelObject,
  storey: number | undefined,
  last?: CellHit,
): CellHit | undefined {
  const { level } = object;
  const hit = pickCell(raycaster, object, storey);
  const floors = hit ? (latestWalkableCells()?.inColumn(hit.cell) ?? []) : [];
  const floor = floors.find(({ cell }) => cell[1] === hit?.cell[1]);
  const { cell } = last ?? hit ?? {};
  if (!level || !cell) return undefined;
  if (hit && floor && hit.height < floor.height + level.kit.agent.height) return hit;
  return pickAtSameHeight(
    raycaster,
    level,
    { cell, height: cell[1] * level.kit.cellSize[1] },
    last !== undefined,
  );
}

/**
 * The column is the one that is seen along the ray. The storey is that of the floor there, or for a building that of
 * the street beside it. In a cut-away level it is the storey of the cut, unless storeys are only steps in the ground.
 */
export function pickFloor(
  raycaster: Raycaster,
  object: LevelObject,
  { storey, walkable, editsModules }: PickOptions,
): CellHit | undefined {
  const { level } = object;
  if (!level) return undefined;
  for (const mesh of object.children) ensureBvh(mesh);
  if (!isFlat(level)) return pickModule(raycaster, object, level, storey);

  const { kit } = level;
  const y = storey ?? 0;
  const onStorey = pickAtSameHeight(
    raycaster,
    level,
    { cell: [0, y, 0], height: y * kit.cellSize[1] },
    false,
  );
  const point = firstPointSeen(raycaster, object, level, { storey, walkable });
  if (!point) return onStorey;
  const keepsStorey = storey !== undefined && (editsModules || !hasStepStoreys(kit));
  // Where the storey has nothing, one points at its grid and not at what lies far below.
  if (keepsStorey && point[1] < y * kit.cellSize[1] - kit.agent.climb) return onStorey;
  if (!isOverLevel(level, point)) return undefined;
  const [x, , z] = columnAt(level, point);
  const floor = keepsStorey ? y : (walkable?.floorFor(point, [x, 0, z])?.cell[1] ?? 0);
  return { cell: [x, Math.min(floor, storey ?? floor), z], height: point[1] };
}

/** A point just inside what the ray meets first. What is cut away is passed, and the face of the cut is met. */
function firstPointSeen(
  { ray }: Raycaster,
  object: LevelObject,
  level: Level,
  { storey, walkable }: PickOptions,
): Vec3 | undefined {
  const firstHit = (from: Vector3, direction: Vector3): Vector3 | undefined => {
    const raycaster = new Raycaster(from, direction);
    raycaster.firstHitOnly = true;
    return raycaster.intersectObject(object)[0]?.point;
  };
  const cut = storey === undefined ? Infinity : cutHeight(level.kit, storey);
  const atCut = ray.origin.y > cut && ray.intersectPlane(new Plane(UP, -cut), new Vector3());
  if (atCut && isOverLevel(level, atCut.toArray())) {
    const hasFloor = walkable?.inColumn(columnAt(level, atCut.toArray())).some(({ height }) => height < cut);
    const top = hasFloor ? undefined : firstHit(atCut.clone().setY(ray.origin.y), UP.clone().negate());
    if (top && top.y > cut) return atCut.toArray();
  }
  const depth = DEPTH_IN_SURFACE * level.kit.cellSize[0];
  return firstHit(atCut || ray.origin, ray.direction)
    ?.addScaledVector(ray.direction, depth)
    .toArray();
}

/** The cell of the module that a ray hits, for levels that have no columns to stand in. */
function pickModule(
  raycaster: Raycaster,
  object: LevelObject,
  level: Level,
  storey: number | undefined,
): CellHit | undefined {
  const [hit] = raycaster.intersectObject(object);
  const placement = hit && object.placementAt(hit);
  if (!placement) return undefined;
  const distanceTo = (cell: Vec3): number => hit.point.distanceTo(new Vector3(...centreOfCell(level, cell)));
  const cells = cellsOfPlacement(level.kit, placement).filter(([, y]) => y === (storey ?? y));
  const [cell] = cells.sort((a, b) => distanceTo(a) - distanceTo(b));
  return cell && { cell, height: hit.point.y };
}

function columnAt(level: Level, [x, , z]: Vec3): Vec3 {
  return cellNear(level, [x, level.kit.cellSize[1] / 2, z]);
}

function isOverLevel(level: Level, [x, , z]: Vec3): boolean {
  const { min, max } = boundsOfLevel(level);
  return x >= min[0] && x <= max[0] && z >= min[2] && z <= max[2];
}

/** The cell where a ray meets the height of an earlier hit, so that an erasing stroke stays in its storey. */
export function pickAtSameHeight(
  raycaster: Raycaster,
  level: Level,
  { cell, height }: CellHit,
  orNearest: boolean,
): CellHit | undefined {
  const point = raycaster.ray.intersectPlane(new Plane(UP, -height), new Vector3());
  if (!point || (!orNearest && !isOverLevel(level, point.toArray()))) return undefined;
  return { cell: cellNear(level, [point.x, (cell[1] + 0.5) * level.kit.cellSize[1], point.z]), height };
}

/** Whether storeys are horizontal planes. On a sphere, for example, they are not. */
export function isFlat({ topology }: Level): boolean {
  return topology === undefined;
}

function ensureBvh(mesh: Object3D): void {
  // No ray hits a batch.
  if (!(mesh instanceof Mesh) || mesh instanceof BatchedMesh) return;
  // Indirect, because the geometry shares its indices with the kit.
  mesh.geometry.boundsTree ??= new MeshBVH(mesh.geometry, { indirect: true });
}
