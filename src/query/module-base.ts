import { Triangle } from "three";
import type { Kit, Module } from "../kit/kit.ts";
import type { Mesh, MeshPart } from "../kit/mesh.ts";
import { partsBeside, withNodesBelow } from "../level/children.ts";

/** The share of a plain module's corners that another must have too. What stands on it may have swallowed the rest. */
const SHARED_CORNERS = 0.9;
/** Corners are compared on a grid this fine. */
const CORNERS_PER_METRE = 200;
const ROUNDING = 1e-5;

/** A module without these nodes and what is below them. The other nodes keep their numbers. */
export function withoutNodes(kit: Kit, module: Module, roots: readonly number[]): Module {
  const gone = withNodesBelow(module, roots);
  const nodes = module.nodes?.map((node, at) =>
    gone.has(at) ? { name: "", matrix: node.matrix, parent: node.parent } : node,
  );
  const left = partsBeside(module, roots);
  const body = left.filter(({ node }) => node === undefined);
  // A child that was merged with its module has cut its outline out of the floor, which the plain module still has.
  const plain = findPlainModule(kit, module);
  const isCut =
    plain !== undefined && !plain.nodes && surfaceOf(plain.mesh) > (1 - ROUNDING) * surfaceOf(body);
  return {
    ...module,
    nodes,
    mesh: isCut ? [...plain.mesh, ...left.filter(({ node }) => node !== undefined)] : left,
  };
}

/**
 * What stays of a module when all that stands on it is taken away: the plain module that it was made from, or else
 * its triangles up to the height `top`. Undefined if that is none of it, or all.
 */
export function baseOf(kit: Kit, module: Module, top: number): Module | undefined {
  const plain = findPlainModule(kit, module);
  if (plain) return { ...module, mesh: plain.mesh, nodes: plain.nodes };
  const mesh = module.mesh.map((part) => partBelow(part, top)).filter(({ indices }) => indices.length > 0);
  const count = (parts: Mesh): number => parts.reduce((sum, { indices }) => sum + indices.length, 0);
  return mesh.length > 0 && count(mesh) < count(module.mesh)
    ? { ...module, mesh, nodes: undefined }
    : undefined;
}

/** The largest module of the same sockets that this one holds whole, as `floor-chest` holds `floor`. */
function findPlainModule({ modules }: Kit, module: Module): Module | undefined {
  const shapeOf = ({ sockets, otherCells, pass }: Module): string =>
    JSON.stringify([sockets, otherCells, pass]);
  const [shape, corners] = [shapeOf(module), cornersOf(module.mesh)];
  return modules
    .filter((other) => other.mesh.length > 0 && shapeOf(other) === shape)
    .map((other) => {
      const own = [...cornersOf(other.mesh)];
      return { other, count: own.length, missing: own.filter((corner) => !corners.has(corner)).length };
    })
    .filter(({ count, missing }) => count < corners.size && missing <= (1 - SHARED_CORNERS) * count)
    .sort((a, b) => a.missing - b.missing || b.count - a.count)[0]?.other;
}

function cornersOf(mesh: Mesh): Set<string> {
  const corners = new Set<string>();
  for (const { positions, material } of mesh)
    for (let at = 0; at < positions.length; at += 3)
      corners.add(
        `${material.name} ${positions.slice(at, at + 3).map((value) => Math.round(value * CORNERS_PER_METRE))}`,
      );
  return corners;
}

function surfaceOf(mesh: Mesh): number {
  const triangle = new Triangle();
  let area = 0;
  for (const { positions, indices } of mesh) {
    for (let at = 0; at < indices.length; at += 3) {
      for (const [index, corner] of [triangle.a, triangle.b, triangle.c].entries())
        corner.fromArray(positions, 3 * indices[at + index]);
      area += triangle.getArea();
    }
  }
  return area;
}

function partBelow({ node: _, ...part }: MeshPart, top: number): MeshPart {
  const { positions, indices } = part;
  const isLow = (first: number): boolean =>
    [0, 1, 2].every((at) => positions[3 * indices[first + at] + 1] <= top);
  return { ...part, indices: indices.filter((_, at) => isLow(at - (at % 3))) };
}
