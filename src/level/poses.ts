import { MathUtils, Matrix4, Quaternion, Vector3 } from "three";
import { cellShapeOf } from "../kit/cell-shape.ts";
import { joinContents } from "../kit/geometry/join-contents.ts";
import { type Warp, warpContent } from "../kit/geometry/warp-mesh.ts";
import type { Module } from "../kit/kit.ts";
import type { Mesh, ModelContent } from "../kit/mesh.ts";
import type { Vec3 } from "../topology/space.ts";
import type { GraphSpec } from "../topology/spec.ts";
import { lengthOf, normalise } from "../topology/surface.ts";
import { groupIndices } from "../util/grouping.ts";
import { cellCoordinates, cellIndex, centreOfCell, type LevelCells, warpInto } from "./cells.ts";
import { surfaceUnder } from "./level-surface.ts";
import type { Placement } from "./placements.ts";

/** Where a module's origin goes, in metres, and how the module is turned once it has been mirrored. */
export interface Pose {
  readonly position: Vec3;
  /** A quaternion: x, y, z, w. */
  readonly rotation: readonly [number, number, number, number];
}

/**
 * Where a placement stands and how it is turned. On a sphere or a surface, modules are bent to fit their cells:
 * there the pose suits an object that you put on the module, and `placedMesh` gives the module's own shape.
 *
 * @example
 * const { position, rotation } = poseOf(level, level.placements[0]);
 * const lamp = new Object3D();
 * lamp.position.set(...position);
 * lamp.quaternion.set(...rotation);
 */
export function poseOf(level: LevelCells, placement: Placement): Pose {
  const { cell, turns, angle } = placement;
  const shape = cellShapeOf(level.kit);
  const position = positionOf(level, placement);
  if (!surfaceUnder(level)) {
    const rotation = shape.rotationOf(turns);
    if (!angle) return { position, rotation };
    const further = new Quaternion().setFromAxisAngle(new Vector3(0, 1, 0), MathUtils.degToRad(angle));
    return { position, rotation: further.multiply(new Quaternion(...rotation)).toArray() };
  }
  const warp = warpInto(level, cell);
  const towards = (axis: Vec3): Vector3 =>
    new Vector3(...warp(shape.orientPoint(axis, { turns, mirrored: false }))).sub(new Vector3(...position));
  const up = towards([0, 1, 0]).normalize();
  const right = up
    .clone()
    .cross(towards([0, 0, 1]))
    .normalize();
  const basis = new Matrix4().makeBasis(right, up, right.clone().cross(up));
  return { position, rotation: new Quaternion().setFromRotationMatrix(basis).normalize().toArray() };
}

/** Where a placement puts its module's origin, in metres. */
export function positionOf(level: LevelCells, { cell, offset }: Placement): Vec3 {
  const centre = centreOfCell(level, cell);
  return offset ? [centre[0] + offset[0], centre[1] + offset[1], centre[2] + offset[2]] : centre;
}

/** A point turned by a placement's `angle`. */
export function turnByAngle([x, y, z]: Vec3, angle: number): Vec3 {
  // Rounded, because the last digits of a sine differ between JavaScript engines.
  const [cos, sin] = [Math.cos, Math.sin].map((of) => Math.fround(of(MathUtils.degToRad(angle))));
  return [x * cos + z * sin, y, z * cos - x * sin];
}

/** Whether each placement has a shape of its own, which only `placedMesh` gives. */
export function isBent({ topology }: Pick<LevelCells, "topology">): boolean {
  return topology !== undefined && (topology.type !== "graph" || topology.links !== undefined);
}

/**
 * A module's mesh as a placement shows it, in world coordinates: mirrored, turned and bent to fit its cell.
 * In a graph with links, it includes the meshes of the links that leave the cell.
 */
export function placedMesh(level: LevelCells, placement: Placement, mesh: Mesh): Mesh {
  return placedContent(level, placement, { mesh }).mesh;
}

/** The same for a module's mesh and nodes together. */
export function placedContent(level: LevelCells, placement: Placement, content: ModelContent): ModelContent {
  const shape = cellShapeOf(level.kit);
  const warp = warpInto(level, placement.cell);
  const { offset = [0, 0, 0], angle } = placement;
  const place: Warp = (point) => {
    const oriented = shape.orientPoint(point, placement);
    const [x, y, z] = angle ? turnByAngle(oriented, angle) : oriented;
    return warp([x + offset[0], y + offset[1], z + offset[2]]);
  };
  const own = warpContent(content, place, placement.mirrored);
  const links = linksFrom(level, placement).map((link) => warpContent(link.module, link.warp));
  return joinContents([own, ...links]);
}

const edgesByCell = new WeakMap<GraphSpec, Map<number, number[]>>();

/** In a graph with links, the module of each link that a placement shows, and how it is stretched. */
export function linksFrom(level: LevelCells, { cell, pass }: Placement): { module: Module; warp: Warp }[] {
  const { kit, size, topology: graph } = level;
  if (graph?.type !== "graph" || pass) return [];
  const leaving = edgesByCell.get(graph) ?? groupIndices(graph.edges, ([from]) => cellIndex(from, size));
  edgesByCell.set(graph, leaving);
  const from = centreOfCell(level, cell);
  return (leaving.get(cellIndex(cell, size)) ?? []).flatMap((edge) => {
    const [, to, relation] = graph.edges[edge];
    const module = kit.modules.find(({ name }) => name === graph.links?.[relation]);
    const warp = stretchBetween(from, centreOfCell(level, cellCoordinates(to, size)), kit.cellSize[0]);
    return module && warp ? { module, warp } : [];
  });
}

/** Stretches a module along x to run from one point to the other. Undefined if one lies straight above the other. */
function stretchBetween(from: Vec3, to: Vec3, width: number): Warp | undefined {
  const along = to.map((at, axis) => at - from[axis]);
  const across = normalise([-along[2], 0, along[0]]);
  if (lengthOf(across) === 0) return undefined;
  return ([x, y, z]) => {
    const at = (axis: number): number => from[axis] + along[axis] * (x / width + 0.5) + across[axis] * z;
    return [at(0), at(1) + y, at(2)];
  };
}
