import { authoredGraph, stampGraph } from "../level/graph-stamp.ts";
import { coveredCells, type Level, type Placement } from "../level/placements.ts";
import {
  type LinkSpec,
  type MarkerSpec,
  markersOfRoom,
  type RoomGraph,
  type RoomSpec,
} from "../level/room-graph.ts";
import type { CompiledScene } from "../scene/compile-scene.ts";
import { withoutUndefined } from "../util/objects.ts";
import type { Arrangement } from "./placing/arrangement.ts";
import { type FloorPlan, toLevelCell, toPlanCell } from "./plan/floor-plan.ts";

/** The level with its rooms, its markers and its graph. `fixed` is the graph that it had to have, if there was one. */
export function labelLevel(
  solved: Level,
  plan: FloorPlan,
  scene: CompiledScene,
  arrangement: Arrangement,
  fixed: RoomGraph | undefined,
): Level {
  const { roomGraph: _, ...level } = withRoomsAndMarkers(solved, plan, scene);
  if (fixed) return { ...level, roomGraph: authoredGraph(fixed) ?? stampGraph(fixed, level.placements) };
  // What was kept of an earlier level is no part of a new graph.
  const { rooms, isExact } = arrangement.graph;
  const isWhole = rooms.length > 0 && (isExact || scene.kept.cells.size === 0);
  return isWhole ? { ...level, roomGraph: toSavedGraph(arrangement, plan, level) } : level;
}

function withRoomsAndMarkers(level: Level, plan: FloorPlan, { kept }: CompiledScene): Level {
  const staying = new Set(kept.placements);
  const placements = level.placements.map((each) => (staying.has(each) ? each : labelPlacement(each, plan)));
  return { ...level, placements };
}

/** A placement with the room and the markers that the plan has in its cells. */
export function labelPlacement(placement: Placement, plan: FloorPlan): Placement {
  const { compiled } = plan.space.facts;
  const covered = coveredCells(compiled, placement).map((cell) => toPlanCell(plan, cell));
  if (!covered.some((at) => plan.cells.has(at))) return placement;
  const [anchor, ...others] = covered;
  const atAnchor = plan.cells.get(anchor)?.markers ?? [];
  // The anchor of a room that is no rectangle may lie outside its floor.
  const room = covered.map((at) => plan.cells.get(at)?.room).find((id) => id !== undefined);
  const hasTag = (tag: string): boolean =>
    compiled.kit.modules.some(({ name, tags }) => name === placement.module && tags.includes(tag));
  const markers = [
    ...atAnchor.map((marker) => (hasTag(marker.tag) ? { ...marker, ofModule: true } : marker)),
    ...others.flatMap(
      (at) => plan.cells.get(at)?.markers.map((marker) => ({ ...marker, cell: toLevelCell(plan, at) })) ?? [],
    ),
  ];
  return { ...placement, ...(room !== undefined && { room }), ...(markers.length > 0 && { markers }) };
}

/** A preset's graph as it was laid out, in the words that a designer would use. */
function toSavedGraph(
  { graph, routes, rooms, space }: Arrangement,
  { origin }: FloorPlan,
  level: Level,
): RoomGraph {
  const saved = graph.rooms.map((room): RoomSpec => {
    const { isEnclosed: _enclosed, minLinks: _links, isUnnamed: _unnamed, ...spec } = room.spec;
    const cells = rooms.get(room)?.cells ?? [];
    const share = (axis: number): number => {
      const sum = cells.reduce((total, cell) => total + space.grid.coordinate(cell, axis) + 0.5, 0);
      return Math.round((100 * sum) / cells.length / space.grid.size[axis]) / 100;
    };
    const markers =
      spec.markers &&
      markersOfRoom(spec).map(({ cell: _, ...rest }): string | MarkerSpec =>
        Object.keys(rest).length > 1 ? rest : rest.tag,
      );
    const at = spec.at && ([spec.at[0] - origin[0], spec.at[1] - origin[2]] as const);
    const storey =
      space.y(cells[0]) > space.floorStoreys[0] && spec.height === undefined
        ? space.y(cells[0])
        : spec.storey;
    return withoutUndefined({ ...spec, at, storey, markers, near: spec.near && [share(0), share(2)] });
  });
  const links = graph.links
    .filter((link) => routes.has(link))
    .map(
      ({ spec: { isOptional: _optional, prefersWide: _wide, ...spec } }): LinkSpec =>
        withoutUndefined({
          ...spec,
          via: spec.via?.map(([x, z, ...width]) => [x - origin[0], z - origin[2], ...width]),
        }),
    );
  return stampGraph({ ...graph.draft, rooms: saved, links }, level.placements);
}
