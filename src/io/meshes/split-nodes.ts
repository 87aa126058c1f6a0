import { Matrix4, Quaternion, Vector3 } from "three";
import type { Mesh } from "../../kit/mesh.ts";
import { addToGroup } from "../../util/grouping.ts";
import { findCollections, isTooWide } from "./conventions/collections.ts";
import { findHulls, type Hull, indexOwners, overlapFromAbove } from "./conventions/hulls.ts";
import type { ConventionContext } from "./conventions/mark-nodes.ts";
import { guessOrigins, isSpreadOut } from "./guess-origins.ts";
import { boundsOf, type MeshNode, type NameSet } from "./mesh-node.ts";
import { gatherContent } from "./model-content.ts";
import { isDrawn, type PlacedNode, placeNodes, withDescendants } from "./placed-node.ts";

/** Small decoration outnumbers floors and walls, so the typical module's width is well above the median. */
const TYPICAL_WIDTH_QUANTILE = 0.75;

/**
 * The node of each module in a file of many, with a matrix that takes it to the module's own space. Names are as the
 * file has them, so they may be empty or repeated.
 */
export function splitNodes(roots: readonly MeshNode[], context: ConventionContext): MeshNode[] {
  const placed = placeNodes(roots);
  const modules = findModules(placed, context.named);
  const hulls = assignHulls(findHulls(placed, new Set(modules)), modules, context);
  const inside = new Set(withDescendants(modules));
  if (withDescendants(placed).some((each) => each.node.light && !inside.has(each)))
    context.warn("Lights that are not below a module's node are left out.");
  const inPlace = modules.map((module) => ({
    ...module.node,
    matrix: module.world,
    children: [...module.node.children, ...(hulls.get(module) ?? [])],
  }));
  const measure = (node: MeshNode): Mesh => gatherContent([node]).mesh;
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

/** Whether what `findModules` found in a kit's only file looks like several modules, and not like the parts of one. */
export function areModules(found: readonly PlacedNode[], named: NameSet): boolean {
  if (found.length < 2) return false;
  const isNamed = found.some(({ node }) => isEmptyNode(node) && named.has(node.name));
  if (!isNamed && isOneModelWithMarkers(found)) return false;
  return !found.every(({ node }) => node.isGroup) || standSideBySide(found);
}

/** An empty that has custom properties, or is set somewhere in the only model, marks a spot and is not air. */
function isOneModelWithMarkers(found: readonly PlacedNode[]): boolean {
  const [model, ...others] = found.filter(({ node }) => !isEmptyNode(node));
  if (!model || others.length > 0) return false;
  const positionOf = ({ world }: PlacedNode): Vector3 => new Vector3().setFromMatrixPosition(world);
  const isMarker = (empty: PlacedNode): boolean =>
    empty.node.extras !== undefined ||
    (!positionOf(empty).equals(positionOf(model)) &&
      model.bounds.containsPoint(positionOf(empty).setY(model.bounds.min.y)));
  return found.every((each) => each === model || isMarker(each));
}

export function standSideBySide(nodes: readonly PlacedNode[]): boolean {
  return isSpreadOut(nodes.map(({ bounds }) => bounds));
}

/** The nodes that are modules if the file holds many. A group that is `named` is no collection unless it is too wide. */
export function findModules(roots: readonly PlacedNode[], named: NameSet): PlacedNode[] {
  const widths = roots.flatMap((each) => each.widths).sort((a, b) => a - b);
  const typicalWidth = widths[Math.floor(widths.length * TYPICAL_WIDTH_QUANTILE)] ?? 0;
  const isNamed = ({ node: { name }, children }: PlacedNode): boolean =>
    named.has(name) && !withDescendants(children).some(({ node }) => node.name === name);

  const modulesAmong = (siblings: readonly PlacedNode[], atTop: boolean): PlacedNode[] => {
    const solid = siblings.filter((each) => each.widths.length > 0);
    const hasEmptyNode = siblings.some(({ node }) => isEmptyNode(node));
    const collections = findCollections(
      solid.filter(({ node }) => !isDrawn(node)),
      typicalWidth,
    );
    return siblings.flatMap((each) => {
      const { node, children } = each;
      if (isDrawn(node)) return each;
      if (children.length === 0) return node.name === "" || !isEmptyNode(node) ? [] : each;
      if (each.widths.length === 0) return [];
      if (atTop && solid.length === 1 && (!hasEmptyNode || each.widths.length > 1))
        return modulesAmong(children, true);
      const [isWide, looksLikeOne] = [isTooWide(each, typicalWidth), collections.has(each)];
      const isCollection = isWide !== looksLikeOne && isNamed(each) ? isWide : looksLikeOne;
      return node.name === "" || node.parts.length > 0 || isCollection ? modulesAmong(children, false) : each;
    });
  };
  return modulesAmong(roots, true);
}

function isEmptyNode({ parts, children, collision, light }: MeshNode): boolean {
  return parts.length + children.length === 0 && !collision && !light;
}

/** Each module's hulls, in its own space. A hull goes to the module that it is named after, or else stands in. */
function assignHulls(
  hulls: readonly Hull[],
  modules: readonly PlacedNode[],
  { warn }: ConventionContext,
): Map<PlacedNode, MeshNode[]> {
  const assigned = new Map<PlacedNode, MeshNode[]>();
  const ownersOf = indexOwners(modules, (module) => withDescendants([module]).map(({ node }) => node.name));
  for (const { node, names, bounds } of hulls) {
    const overlaps = (module: PlacedNode): boolean => overlapFromAbove(module.bounds, bounds);
    const namesakes = ownersOf(names);
    const around = namesakes.length > 0 ? namesakes.filter(overlaps).slice(0, 1) : modules.filter(overlaps);
    const owner = around.length === 1 ? around[0] : namesakes.at(0);
    if (!owner) {
      warn(`The collision mesh ${JSON.stringify(node.name)} is left out, since it is named after no module.`);
      continue;
    }
    // A hull that is parked away from its owner shares only its origin with it.
    const matrix = overlaps(owner) ? node.matrix : node.matrix.clone().copyPosition(owner.world);
    addToGroup(assigned, owner, { ...node, matrix: owner.world.clone().invert().multiply(matrix) });
  }
  return assigned;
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
