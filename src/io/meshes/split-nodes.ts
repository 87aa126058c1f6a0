import { Box3, Matrix4, Quaternion, Vector3 } from "three";
import type { Mesh } from "../../kit/mesh.ts";
import { guessOrigins, isSpreadOut, widthOf } from "./guess-origins.ts";
import { boundsOf, flatten, type MeshNode } from "./mesh-node.ts";

/** A node with its place in the file worked out. */
interface PlacedNode {
  readonly node: MeshNode;
  readonly world: Matrix4;
  readonly children: readonly PlacedNode[];
  /** Around everything at and below it. */
  readonly bounds: Box3;
  /** The width of each mesh at and below it. */
  readonly widths: readonly number[];
}

/** A group wider than this many modules holds modules side by side. One that spans two cells is still a module. */
const MAX_MODULE_WIDTH = 2.2;
/** Small decoration outnumbers floors and walls, so the typical module's width is well above the median. */
const TYPICAL_WIDTH_QUANTILE = 0.75;

/**
 * The node of each module in a file of many, with a matrix that takes it to the module's own space. Names are as the
 * file has them, so they may be empty or repeated.
 */
export function splitNodes(roots: readonly MeshNode[]): MeshNode[] {
  const inPlace = findModules(roots).map(({ node, world }) => ({ ...node, matrix: world }));
  const measure = (node: MeshNode): Mesh => flatten(node, node.matrix);
  // Where vertices are stored in the file's own space, or quantised, no node says where a module's origin is.
  const atOwnOrigins = inPlace.some(({ quantised }) => quantised)
    ? inPlace
    : inPlace.map((node) => ({ ...node, matrix: withoutPlacement(node.matrix) }));
  if (!isSpreadOut(atOwnOrigins.map(measure).map(boundsOf))) return atOwnOrigins;
  return guessOrigins(inPlace.map(measure)).map((origin, at) => ({
    ...inPlace[at],
    matrix: new Matrix4().makeTranslation(origin.negate()).multiply(inPlace[at].matrix),
  }));
}

/** Whether a kit's only file looks like several modules, and not like the parts of one. */
export function holdsModules(roots: readonly MeshNode[]): boolean {
  const modules = findModules(roots);
  if (modules.length < 2) return false;
  return !modules.every(({ node }) => node.isGroup) || isSpreadOut(modules.map(({ bounds }) => bounds));
}

function findModules(roots: readonly MeshNode[]): PlacedNode[] {
  const placed = roots.map((root) => place(root, new Matrix4()));
  const widths = placed.flatMap((each) => each.widths).sort((a, b) => a - b);
  const typicalWidth = widths[Math.floor(widths.length * TYPICAL_WIDTH_QUANTILE)] ?? 0;

  const modulesAmong = (siblings: readonly PlacedNode[], atTop: boolean): PlacedNode[] => {
    const solidCount = siblings.filter((each) => each.widths.length > 0).length;
    return siblings.flatMap((each) => {
      const { node, children, bounds } = each;
      if (node.parts.length > 0) return each;
      if (children.length === 0) return node.name === "" ? [] : each;
      if (each.widths.length === 0) return [];
      const isWrapper = atTop && solidCount === 1 && (siblings.length === 1 || each.widths.length > 1);
      if (isWrapper) return modulesAmong(children, true);
      const widest = each.widths.reduce((a, b) => Math.max(a, b), typicalWidth);
      return node.name === "" || widthOf(bounds) > MAX_MODULE_WIDTH * widest
        ? modulesAmong(children, false)
        : each;
    });
  };
  return modulesAmong(placed, true);
}

function place(node: MeshNode, parent: Matrix4): PlacedNode {
  const world = parent.clone().multiply(node.matrix);
  const children = node.children.map((child) => place(child, world));
  const own = boundsOf(node.parts).applyMatrix4(world);
  const widths = [...(own.isEmpty() ? [] : [widthOf(own)]), ...children.flatMap((child) => child.widths)];
  const bounds = children.reduce((box, child) => box.union(child.bounds), new Box3().copy(own));
  return { node, world, children, bounds, widths };
}

/** Removes the translation and the turn about the vertical. Keeps the scale and the tilt that stands it upright. */
function withoutPlacement(world: Matrix4): Matrix4 {
  const [rotation, scale] = [new Quaternion(), new Vector3()];
  world.decompose(new Vector3(), rotation, scale);
  const up = new Vector3(0, 1, 0);
  const ownUp = up.clone().applyQuaternion(rotation.clone().invert()).normalize();
  const unturn = new Quaternion().setFromUnitVectors(ownUp, up).multiply(rotation.invert());
  return new Matrix4().makeRotationFromQuaternion(unturn).multiply(world).setPosition(0, 0, 0);
}
