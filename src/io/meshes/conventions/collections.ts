import { Matrix4, Vector3 } from "three";
import { tallyNearValues } from "../../../kit/fitting/planes.ts";
import { most } from "../../../util/lists.ts";
import { widthOf } from "../guess-origins.ts";
import { isDrawn, type PlacedNode, withDescendants } from "../placed-node.ts";
import { baseArea } from "./base-area.ts";

/** A group wider than this many modules holds modules side by side. One that spans two cells is still a module. */
const MAX_MODULE_WIDTH = 2.2;
/** Pieces that are apart and span more than this many modules are not in one cell. */
const MAX_CELL_WIDTH = 1.5;
/** A piece of at least this share of a module's width or area could be a module of its own. */
const FULL_SIZE = 0.75;
/** In module widths: a smaller gap is a seam. */
const MIN_GAP = 0.02;
/** In module widths: only rounding. A rug lies higher than its floor by more. */
const SAME_HEIGHT = 1e-5;

/**
 * Of sibling nodes without a mesh, those that only sort modules, as Blender's collections do. The others are modules
 * made of their children.
 */
export function findCollections(groups: readonly PlacedNode[], typicalWidth: number): Set<PlacedNode> {
  const certain = new Set(
    groups.filter((group) => isTooWide(group, typicalWidth) || holdsSeveral(group, typicalWidth)),
  );
  // Where some siblings are collections, less evidence is enough for the rest.
  return certain.size === 0
    ? certain
    : new Set(groups.filter((group) => certain.has(group) || mayBeCollection(group, typicalWidth)));
}

export function isTooWide({ bounds, widths }: PlacedNode, typicalWidth: number): boolean {
  return widthOf(bounds) > MAX_MODULE_WIDTH * Math.max(typicalWidth, most(widths));
}

function holdsSeveral(group: PlacedNode, typicalWidth: number): boolean {
  const width = Math.max(typicalWidth, most(group.widths));
  const large = solidChildren(group).filter(({ bounds }) => widthOf(bounds) >= FULL_SIZE * width);
  if (large.length < 2) return false;
  const isSpread = widthOf(group.bounds) > MAX_CELL_WIDTH * width && hasGap(group, width);
  return isSpread || shareAFloor(group, large, width);
}

/** A collection has no place of its own, so its origin is the file's, and its modules have their own. */
function mayBeCollection(group: PlacedNode, typicalWidth: number): boolean {
  if (!group.node.matrix.equals(new Matrix4())) return false;
  const origin = new Vector3().setFromMatrixPosition(group.world);
  const children = solidChildren(group);
  const isAway = group.bounds.distanceToPoint(origin) > MIN_GAP * typicalWidth;
  const isSpread = widthOf(group.bounds) > MAX_CELL_WIDTH * typicalWidth;
  if (children.length === 1) return isAway && !children[0].node.matrix.equals(new Matrix4());
  return isSpread || (isAway && hasGap(group, typicalWidth));
}

/** Whether a strip of free ground along x or z parts its children. */
function hasGap(group: PlacedNode, width: number): boolean {
  return (["x", "z"] as const).some((axis) => {
    const boxes = solidChildren(group).map(({ bounds }) => bounds);
    const [first, ...others] = boxes.sort((a, b) => a.min[axis] - b.min[axis]);
    let reach = first.max[axis];
    return others.some(({ min, max }) => {
      const gap = min[axis] - reach;
      reach = Math.max(reach, max[axis]);
      return gap > MIN_GAP * width;
    });
  });
}

/** Two children that each cover the group's whole floor, at one height, are tiles that were left at one origin. */
function shareAFloor({ bounds }: PlacedNode, children: readonly PlacedNode[], width: number): boolean {
  const { x, z } = bounds.getSize(new Vector3());
  if (Math.min(x, z) < FULL_SIZE * width) return false;
  const floors = children.filter((child) => {
    const meshes = withDescendants([child]).filter(({ node }) => isDrawn(node));
    return baseArea(meshes, "y", child.bounds) >= FULL_SIZE * x * z;
  });
  return (
    tallyNearValues(
      floors.map((floor) => floor.bounds.min.y),
      SAME_HEIGHT * width,
    ).length < floors.length
  );
}

function solidChildren({ children }: PlacedNode): PlacedNode[] {
  return children.filter(({ widths }) => widths.length > 0);
}
