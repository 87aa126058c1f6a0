import type { TaggedCell } from "../scene/rooms/marker-rules.ts";
import type { Vec3 } from "../topology/space.ts";
import { atOppositeEnds, shareApart } from "../verify/measures.ts";
import type { LayoutContext } from "./context.ts";

/** A level counts as long when one side is this many times the other. Its spawns then go to the far ends. */
const LONG_LEVEL = 1.3;

/** Whether a marker can stand in a cell, whatever the others do. It must suit the kit's module if there is one. */
export function mayHoldMarker({ scene, space }: LayoutContext, tag: string, cell: number): boolean {
  const { facts } = space;
  const hasModule = facts.hasTag(tag) && space.openSidesOn(space.y(cell), facts.tagged(tag)).size > 0;
  if (space.floorable[cell] === 0 || (hasModule && !space.mayHold(cell, facts.tagged(tag)))) return false;
  const marker = [{ tag, cell: space.grid.cellAt(cell) }];
  return scene.markerRules.every((rule) => rule.holds(marker, false));
}

/** The words for the first rule that the last of these markers breaks. More markers may follow. */
export function findBrokenRule(
  { scene, goals, space }: LayoutContext,
  markers: readonly TaggedCell[],
): string | undefined {
  for (const rule of scene.markerRules) if (!rule.holds(markers, false)) return rule.description;
  const { size } = space.grid;
  const { tag, cell } = markers[markers.length - 1];
  const { ends, apart = 0, count } = goals.markers.get(tag) ?? {};
  const isFree = count === 2 && scene.markerRules.length + scene.kept.cells.size === 0;
  for (const other of markers) {
    if (other.tag !== tag || other.cell === cell) continue;
    if (shareApart(cell, other.cell, size, space.facts.compiled.kit.cellSize) < apart)
      return `the markers tagged "${tag}" lie far enough apart`;
    const [a, b] = isFree ? [alongLongSide(cell, size), alongLongSide(other.cell, size)] : [cell, other.cell];
    if (ends !== undefined && !atOppositeEnds(a, b, size, ends))
      return `the markers tagged "${tag}" lie at opposite ends`;
  }
  return undefined;
}

function alongLongSide([x, y, z]: Vec3, [width, , depth]: Vec3): Vec3 {
  return [depth >= LONG_LEVEL * width ? 0 : x, y, width >= LONG_LEVEL * depth ? 0 : z];
}
