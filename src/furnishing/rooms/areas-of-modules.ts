import { Box3, Triangle, Vector3 } from "three";
import { DepthMap } from "../../kit/geometry/depth-map.ts";
import { FRONT, PIXELS, spread, TOP } from "../../kit/geometry/measured-model.ts";
import { moveMesh } from "../../kit/geometry/move-mesh.ts";
import type { Kit, Module } from "../../kit/kit.ts";
import type { Mesh } from "../../kit/mesh.ts";
import { RELIEF_SIZE } from "../../kit/parts/part-set.ts";
import { stepFrom, turnsTowards } from "../../level/parts/structure.ts";
import type { Level, Placement } from "../../level/placements.ts";
import { SIDES, UP } from "../../topology/space.ts";
import { reverse } from "../../topology/topology.ts";
import { quantile } from "../../util/lists.ts";
import type { AreaCell, RoomWall } from "./area.ts";

/** In cells: the side of the square in the middle that must be level and free, and the deepest that a wall may be. */
const [FREE_MIDDLE, MAX_WALL_DEPTH] = [0.6, 0.2];
/** In storeys: a floor lies no higher than this, and a wall is closed at least that high. */
const [MAX_FLOOR_HEIGHT, MIN_WALL_HEIGHT] = [0.3, 0.75];
/** In cells: how uneven a floor may be. */
const MAX_UNEVENNESS = 0.015;

/** A module with one of these tags is a marker itself. */
const MARKER_TAGS = ["spawn", "objective", "entrance", "exit", "key", "door", "choke"];

/** The areas of a level of whole-cell modules. Only cells with a level, empty floor take part, and only whole walls. */
export function listAreasOfModules({ kit, placements }: Level): AreaCell[][] {
  const modules = new Map(
    kit.modules.filter(({ otherCells, pass }) => !otherCells && !pass).map((module) => [module.name, module]),
  );
  const byCell = new Map(
    placements.filter(({ pass }) => !pass).map((placement) => [`${placement.cell}`, placement]),
  );
  const meshOf = (placement: Placement | undefined): Mesh =>
    (placement && moveMesh(modules.get(placement.module)?.mesh ?? [], placement)) ?? [];
  const keyOf = (placement: Placement | undefined): string =>
    `${placement?.module} ${placement?.turns} ${placement?.mirrored}`;
  const floors = new Map<Module, number | undefined>();
  const sides = new Map<string, Pick<RoomWall, "kind" | "relief"> | undefined>();

  const cells = new Map<string, Omit<AreaCell, "exits">>();
  for (const placement of byCell.values()) {
    const { cell, room, markers = [] } = placement;
    const module = modules.get(placement.module);
    if (module && !floors.has(module)) floors.set(module, findFreeFloor(module.mesh, kit));
    const floorHeight = module && floors.get(module);
    if (floorHeight === undefined) continue;
    const walls = SIDES.flatMap((face): RoomWall | [] => {
      const other = byCell.get(`${stepFrom(cell, face)}`);
      const key = `${keyOf(placement)} ${face} ${keyOf(other)}`;
      if (!sides.has(key)) sides.set(key, readSide(meshOf(placement), meshOf(other), face, floorHeight, kit));
      const side = sides.get(key);
      return side ? { cell, face, ...side } : [];
    });
    const tags = [
      ...markers.map(({ tag }) => tag),
      ...(module?.tags.filter((tag) => MARKER_TAGS.includes(tag)) ?? []),
    ];
    const above = modules.get(byCell.get(`${stepFrom(cell, UP)}`)?.module ?? "");
    cells.set(`${cell}`, { cell, floorHeight, room, tags, isCovered: Boolean(above?.mesh.length), walls });
  }
  return groupIntoAreas(cells, kit);
}

function groupIntoAreas(
  cells: ReadonlyMap<string, Omit<AreaCell, "exits">>,
  { cellSize }: Kit,
): AreaCell[][] {
  const left = new Set(cells.values());
  return [...cells.values()].flatMap((first) => {
    if (!left.delete(first)) return [];
    const area = new Set([first]);
    const listOpen = (own: typeof first): number[] =>
      SIDES.filter((face) => !own.walls.some((wall) => wall.face === face));
    for (const own of area) {
      for (const face of listOpen(own)) {
        const next = cells.get(`${stepFrom(own.cell, face)}`);
        const isLevel =
          next && Math.abs(next.floorHeight - first.floorHeight) <= MAX_UNEVENNESS * cellSize[0];
        if (isLevel && next.room === first.room && left.delete(next)) area.add(next);
      }
    }
    const isInside = (own: typeof first, face: number): boolean =>
      area.has(cells.get(`${stepFrom(own.cell, face)}`) as typeof first);
    return [
      [...area].map((own) => ({ ...own, exits: listOpen(own).filter((face) => !isInside(own, face)) })),
    ];
  });
}

/** The height of a module's floor, if that is level and nothing stands on its middle. */
function findFreeFloor(mesh: Mesh, { cellSize: [width, storey], agent }: Kit): number | undefined {
  const half = (FREE_MIDDLE * width) / 2;
  const low = filterTriangles(mesh, ({ a, b, c }) => Math.max(a.y, b.y, c.y) <= MAX_FLOOR_HEIGHT * storey);
  const view = new DepthMap(low, TOP, { min: [-half, 0, -half], max: [half, 0, half] }, RELIEF_SIZE);
  if (view.coverage() < 1 || spread(view.depthsIn()) > MAX_UNEVENNESS * width) return undefined;
  const height = quantile(view.depthsIn(), 0.5);
  const middle = new Box3(
    new Vector3(-half, height + MAX_UNEVENNESS * width, -half),
    new Vector3(half, height + agent.height, half),
  );
  const inMiddle = filterTriangles(mesh, (triangle) => middle.intersectsTriangle(triangle));
  return inMiddle.every(({ indices }) => indices.length === 0) ? height : undefined;
}

/** What stands on a side of a cell, whether it is the cell's own or its neighbour's. Undefined if the side is open. */
function readSide(
  own: Mesh,
  other: Mesh,
  face: number,
  floor: number,
  { cellSize: [width, storey] }: Kit,
): Pick<RoomWall, "kind" | "relief"> | undefined {
  // Turned so that the side lies at z = 0, with the room towards +z.
  const turns = (4 - turnsTowards(reverse(face))) % 4;
  const both = [
    ...moveMesh(own, { turns, by: [0, 0, width / 2] }),
    ...moveMesh(other, { turns, by: [0, 0, -width / 2] }),
  ];
  const near = filterTriangles(
    both,
    ({ a, b, c }) => Math.max(Math.abs(a.z), Math.abs(b.z), Math.abs(c.z)) <= MAX_WALL_DEPTH * width,
  );
  const view = new DepthMap(near, FRONT, { min: [-width / 2, 0, 0], max: [width / 2, storey, 0] }, PIXELS);
  const closed = view.coverage(MAX_WALL_DEPTH, 1 - MAX_WALL_DEPTH, floor / storey + 0.05, MIN_WALL_HEIGHT);
  if (closed < 0.1) return undefined;
  const relief = Array.from({ length: RELIEF_SIZE ** 2 }, (_, at) => {
    const [column, row] = [at % RELIEF_SIZE, Math.floor(at / RELIEF_SIZE)];
    return quantile(
      view.depthsIn(...[column, column + 1, row, row + 1].map((line) => line / RELIEF_SIZE)),
      1,
    );
  });
  // Nothing hangs on a wall that is set back from the side, since a prop must lie in its own cell.
  const isSolid = closed > 0.99 && quantile(view.depthsIn(), 0.5) > -MAX_UNEVENNESS * width;
  const isWayThrough = view.coverage(0.4, 0.6, floor / storey + 0.05, floor / storey + 0.15) < 1;
  return {
    kind: isWayThrough ? "doorway" : isSolid ? "wall" : "window",
    relief: relief.map((depth) => Math.max(0, depth || 0)),
  };
}

function filterTriangles(mesh: Mesh, keeps: (triangle: Triangle) => boolean): Mesh {
  const triangle = new Triangle();
  return mesh.map((part) => {
    const { positions, indices } = part;
    const kept: number[] = [];
    for (let at = 0; at < indices.length; at += 3) {
      for (const [corner, point] of [triangle.a, triangle.b, triangle.c].entries())
        point.fromArray(positions, 3 * indices[at + corner]);
      if (keeps(triangle)) kept.push(indices[at], indices[at + 1], indices[at + 2]);
    }
    return { ...part, indices: Uint32Array.from(kept) };
  });
}
