import type { TaggedCell } from "../scene/rooms/marker-rules.ts";
import type { Vec3 } from "../topology/space.ts";
import { pairsOf } from "../util/lists.ts";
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

/** The words for the first rule that markers in these cells break. Unless `isComplete`, more may follow. */
export function findBrokenRule(
  { scene, goals, space }: LayoutContext,
  markers: readonly TaggedCell[],
  isComplete: boolean,
): string | undefined {
  const broken = scene.markerRules.find((rule) => !rule.holds(markers, isComplete));
  if (broken) return broken.description;
  const { size } = space.grid;
  const { cellSize } = space.facts.compiled.kit;
  for (const [tag, { ends, apart = 0, count }] of goals.markers) {
    if (ends === undefined && apart === 0) continue;
    const pairs = pairsOf(markers.filter((marker) => marker.tag === tag).map(({ cell }) => cell));
    if (!pairs.every(([a, b]) => shareApart(a, b, size, cellSize) >= apart))
      return `the markers tagged ${JSON.stringify(tag)} lie far enough apart`;
    const isFree =
      count === 2 && !scene.markerRules.some(({ tags }) => tags.includes(tag)) && scene.kept.cells.size === 0;
    const flattened = (cell: Vec3): Vec3 => (isFree ? alongLongSide(cell, size) : cell);
    if (
      ends !== undefined &&
      !pairs.every(([a, b]) => atOppositeEnds(flattened(a), flattened(b), size, ends))
    )
      return `the markers tagged ${JSON.stringify(tag)} lie at opposite ends`;
  }
  return undefined;
}

function alongLongSide([x, y, z]: Vec3, [width, , depth]: Vec3): Vec3 {
  return [depth >= LONG_LEVEL * width ? 0 : x, y, width >= LONG_LEVEL * depth ? 0 : z];
}
