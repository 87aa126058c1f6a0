import type { MarkerSpec } from "../../level/room-graph.ts";
import { describeRoom } from "../../scene/rooms/check-graph.ts";
import type { TaggedCell } from "../../scene/rooms/marker-rules.ts";
import type { Random } from "../../solver/random.ts";
import type { LayoutContext } from "../context.ts";
import type { GraphRoom } from "../graph/indexed-graph.ts";
import { findBrokenRule, mayHoldMarker } from "../marker-spacing.ts";
import type { Arrangement } from "../placing/arrangement.ts";
import type { Setback } from "../setback.ts";
import type { FloorPlan } from "./floor-plan.ts";
import { findSightLine } from "./sight-lines.ts";

/** What counts against a cell, besides its distance from the room's centre. */
const COST = { door: 2, seen: 1, taken: 20, noise: 0.6 };

/** Gives each marker a cell of its room, as near the centre as the rules allow. An image gets the image of that cell. */
export function placeMarkers(
  plan: FloorPlan,
  arrangement: Arrangement,
  context: LayoutContext,
  random: Random,
): Setback | undefined {
  const { space, given, goals } = context;
  const placed: (TaggedCell & { at: number })[] = [];
  const put = ({ cell: _, ...marker }: MarkerSpec, at: number): void => {
    const markers = plan.cells.get(at)?.markers;
    if (!markers || (given.cells.has(at) && markers.some(({ tag }) => tag === marker.tag))) return;
    markers.push(marker);
    placed.push({ tag: marker.tag, cell: space.grid.cellAt(at), at });
  };
  for (const [at, { markers }] of plan.cells)
    placed.push(...markers.map(({ tag }) => ({ tag, cell: space.grid.cellAt(at), at })));
  const { rooms, movedMarkers } = arrangement.graph;
  const fixed = [...rooms.flatMap(({ markers }) => markers), ...movedMarkers, ...given.markers];
  for (const marker of fixed) {
    const at = marker.cell ? space.grid.indexOf(marker.cell) : -1;
    if (
      !placed.some((other) => other.at === at && other.tag === marker.tag && given.markers.includes(marker))
    )
      put(marker, at);
  }

  const done = new Set<MarkerSpec>();
  for (const [room, { cells }] of arrangement.rooms) {
    const mean = (along: (cell: number) => number): number =>
      cells.reduce((sum, cell) => sum + along(cell), 0) / cells.length;
    const [x, z] = [mean((cell) => space.x(cell)), mean((cell) => space.z(cell))];
    for (const [index, marker] of room.markers.entries()) {
      if (marker.cell || done.has(marker)) continue;
      const { tag } = marker;
      // A hidden marker keeps out of sight of the other rooms that will have one.
      const watchers =
        goals.markers.get(tag)?.isHidden && plan.isCarved
          ? [...arrangement.rooms].flatMap(([other, own]) =>
              other !== room && other.markers.some((its) => its.tag === tag) ? own.cells : [],
            )
          : [];
      const costs = new Map(
        cells.map((cell) => {
          const { doorSides = 0, markers = [] } = plan.cells.get(cell) ?? {};
          const seenBy = watchers.filter((other) => findSightLine(plan, cell, other).length > 0).length;
          const distance = Math.abs(space.x(cell) - x) + Math.abs(space.z(cell) - z) + seenBy * COST.seen;
          return [
            cell,
            distance + (doorSides ? COST.door : 0) + markers.length * COST.taken + random.next() * COST.noise,
          ];
        }),
      );
      let broken = `${JSON.stringify(tag)} may stand`;
      const choices = cells
        .toSorted((a, b) => Number(costs.get(a)) - Number(costs.get(b)))
        .map((cell) => withImages(arrangement, room, index, cell));
      const chosen = choices.find((own) => {
        const isFree = (at: number): boolean => !placed.some((other) => other.at === at && other.tag === tag);
        if (!own.every(({ at }) => isFree(at) && mayHoldMarker(context, tag, at))) return false;
        const all = [...placed, ...own.map(({ at }) => ({ tag, cell: space.grid.cellAt(at), at }))];
        const sees = ({ at }: { at: number }): boolean =>
          all.some(
            (other) => other.tag === tag && other.at !== at && findSightLine(plan, at, other.at).length > 0,
          );
        const isSeen = plan.isCarved && goals.markers.get(tag)?.isHidden && own.some(sees);
        const rule = isSeen ? `no other ${JSON.stringify(tag)} can be seen` : findBrokenRule(context, all);
        broken = rule ?? broken;
        return rule === undefined;
      });
      if (!chosen)
        return {
          cause: `${describeRoom(room.spec)} had no cell where ${broken}`,
          advice: "Move the room, or loosen that.",
        };
      for (const own of chosen) put(own.marker, own.at);
      for (const own of chosen) done.add(own.marker);
    }
  }
  const broken = context.scene.markerRules.find((rule) => !rule.holds(placed, true));
  return (
    broken && {
      cause: `it did not hold that ${broken.description}`,
      advice: "Change that constraint, or the markers.",
    }
  );
}

/** A room's marker in a cell, and the same marker of each of the room's images in the image of that cell. */
function withImages(
  arrangement: Arrangement,
  room: GraphRoom,
  index: number,
  cell: number,
): { marker: MarkerSpec; at: number }[] {
  const all = [{ marker: room.markers[index], at: cell }];
  for (
    let [image, at] = [room.image, arrangement.imageOf(cell)];
    image !== room;
    [image, at] = [image.image, arrangement.imageOf(at)]
  ) {
    const marker = image.markers[index];
    if (marker?.tag === room.markers[index].tag && !marker.cell) all.push({ marker, at });
  }
  return all;
}
