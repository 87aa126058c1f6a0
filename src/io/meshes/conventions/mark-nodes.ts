import { groupBy } from "../../../util/grouping.ts";
import type { MeshNode, NameSet } from "../mesh-node.ts";
import { type PlacedNode, placeNodes, withDescendants } from "../placed-node.ts";
import { COARSER_LEVELS_LEFT_OUT, findCoarserLevels } from "./detail-levels.ts";
import { overlapFromAbove } from "./hulls.ts";
import { readName } from "./names.ts";

/** What the conventions need to know of the kit, and how they report. */
export interface ConventionContext {
  /** Names that a kit file or a scene uses. What has one of them is taken as it is. */
  readonly named: NameSet;
  readonly warn: (reason: string) => void;
}

/** One file's nodes, with its collision meshes marked and without its coarser levels of detail. */
export function markNodes(roots: readonly MeshNode[], { named, warn }: ConventionContext): MeshNode[] {
  const placed = placeNodes(roots);
  const all = withDescendants(placed);
  const coarser = findCoarserNodes(placed, all);
  const solid = groupBy(
    all.filter(({ node }) => node.parts.length > 0),
    ({ node }) => node.name,
  );
  const collisionOf = ({ node, bounds }: PlacedNode): MeshNode["collision"] => {
    const { plain, collision } = readName(node.name);
    // Where there is a "wall", "wall-col" is its stand-in, and drawing both would show the wall twice.
    const hasTwin =
      collision === "also" && solid.get(plain)?.some((twin) => overlapFromAbove(twin.bounds, bounds));
    return hasTwin ? "only" : collision;
  };

  const mark = (each: PlacedNode, inherited?: MeshNode["collision"]): MeshNode[] => {
    const { node } = each;
    if (coarser.has(each) && !named.has(node.name)) {
      warn(COARSER_LEVELS_LEFT_OUT);
      return [];
    }
    const own = collisionOf(each);
    const collision = own && !named.has(node.name) ? own : inherited;
    // The name of a node without a mesh speaks for the meshes below it.
    const children = each.children.flatMap((child) =>
      mark(child, node.parts.length === 0 ? collision : undefined),
    );
    const wasEmptied = node.parts.length + children.length === 0 && node.children.length > 0 && !node.light;
    return wasEmptied ? [] : [{ ...node, children, ...(collision && { collision }) }];
  };
  return placed.flatMap((root) => mark(root));
}

/** "wall_LOD1" is compared with the whole file, and a bare "LOD1" with its siblings. */
function findCoarserNodes(roots: readonly PlacedNode[], all: readonly PlacedNode[]): Set<PlacedNode> {
  const levels = [roots, ...all.map(({ children }) => children)].flatMap((siblings, family) =>
    siblings.flatMap((placed) => {
      const { name, parts } = placed.node;
      const { plain, lod } = readName(name);
      const isLevel = lod === undefined ? parts.length > 0 && plain !== "" : placed.widths.length > 0;
      return isLevel ? { placed, name, scope: plain === "" ? family : "file" } : [];
    }),
  );
  return new Set(findCoarserLevels(levels).map(({ placed }) => placed));
}
