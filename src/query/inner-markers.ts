import { Matrix4, Quaternion, Vector3 } from "three";
import type { Module } from "../kit/kit.ts";
import type { ModuleNode } from "../kit/mesh.ts";
import { PARTS_PASS } from "../kit/parts/part-set.ts";
import { matchesPattern } from "../kit/sorting/model-names.ts";
import { placementMatrix } from "../level/batches.ts";
import { toLocalNodes } from "../level/node-tree.ts";
import { ownerOf, type Shown } from "../level/parts/placed-part.ts";
import type { Level } from "../level/placements.ts";
import { placedContent } from "../level/poses.ts";
import type { PlacedMarker } from "./placed-marker.ts";

/** Whether a word names a model or a node. A "*" stands for any text, and Blender's "Chest.001" is a "Chest". */
export function namesModel(word: string, name: string): boolean {
  return matchesPattern(word, name) || matchesPattern(word, name.replace(/\.\d{3}$/, ""));
}

/** Props and parts are single things, so their names say what they are. */
export function isSingleThing({ prop, pass }: Module): boolean {
  return prop !== undefined || pass === PARTS_PASS;
}

/** The nodes of a module that have this tag or name. Without a word, those that have any tag. */
export function findNodes({ nodes = [] }: Module, word?: string): number[] {
  return nodes.flatMap((node, at) => {
    const tags = tagsOf(node);
    return (word === undefined ? tags.length > 0 : tags.includes(word) || namesModel(word, node.name))
      ? at
      : [];
  });
}

/** Its custom property `tags` or `tag`: a list, or words with commas between them. */
function tagsOf({ extras }: ModuleNode): string[] {
  return [extras?.tags, extras?.tag]
    .flat()
    .flatMap((tags) => (typeof tags === "string" ? tags.split(",") : []))
    .map((tag) => tag.trim())
    .filter(Boolean);
}

export function markerOfNode(level: Level, shown: Shown, at: number): PlacedMarker {
  const { nodes = [] } = placedContent(level, shown.placement, { mesh: [], nodes: shown.module.nodes });
  const node = { ...nodes[at], parent: undefined };
  const [{ translation, rotation }] = toLocalNodes({ mesh: [], nodes: [node] }, "none");
  return {
    tags: [...new Set([node.name, ...tagsOf(node)].filter(Boolean))],
    ...(node.extras && { data: node.extras }),
    ...whereIs(shown),
    position: new Vector3(...translation),
    quaternion: new Quaternion(...rotation),
  };
}

/** At the module's origin. */
export function markerOfModule(level: Level, shown: Shown, tags: readonly string[]): PlacedMarker {
  const { data } = shown.module;
  const matrix = placementMatrix(level, shown.placement, new Matrix4());
  return {
    tags,
    ...(data && { data }),
    ...whereIs(shown),
    position: new Vector3().setFromMatrixPosition(matrix),
    quaternion: new Quaternion().setFromRotationMatrix(matrix),
  };
}

function whereIs({ placement }: Shown): Pick<PlacedMarker, "room" | "placement"> {
  return { ...(placement.room !== undefined && { room: placement.room }), placement: ownerOf(placement) };
}
