import type { Kit } from "../kit/kit.ts";
import { authoredGraph } from "../level/graph-stamp.ts";
import { isFlight, markersOfRoom, type RoomGraph } from "../level/room-graph.ts";
import { findGameMode } from "../scene/requirements/presets.ts";
import { resolveRequirements, settingsOfType } from "../scene/requirements/resolve.ts";
import type { SceneSettings } from "../scene/scene.ts";
import type { Vec3 } from "../topology/space.ts";
import { most } from "../util/lists.ts";
import { sizeRangeOf, storeyOf } from "./graph/indexed-graph.ts";
import type { KitFacts } from "./kit/kit-facts.ts";
import { BOMB_EXTENT } from "./presets/bomb/draft-bomb.ts";

export const DEFAULT_ROOM_SIDE = 3;
/** The level's area, as a multiple of its rooms' with their walls: if it is cropped afterwards, and if not. */
const SLACK = { cropped: 3.2, whole: 1.7 };
/** How much longer each side gets for each cell of `gap` between the rooms. */
const GROWTH_PER_GAP = 0.16;
/** Along x and z, for the modes that fill their level. */
const MAP_SIZES = { "capture-the-flag": [30, 22], "king-of-the-hill": [25, 25] } as const;

type Heights = Pick<KitFacts, "compiled" | "rise" | "buildingHeight">;
type Settings = Partial<SceneSettings>;

/** Whether a level can be cut down to its floor plan afterwards, because nothing in the scene depends on where that lies. */
export function canCrop({
  roomGraph,
  floorPlan,
  constraints = [],
  regions,
  multipliers,
  passes,
  requirements,
}: Settings): boolean {
  const graph = authoredGraph(roomGraph);
  const hasPlaces = graph?.rooms.some(
    (room) => room.at || room.near || markersOfRoom(room).some(({ cell }) => cell),
  );
  const hasCells = /"(cells?|from)":\[/.test(JSON.stringify([constraints, regions, multipliers, passes]));
  const needsExtent = resolveRequirements(requirements).some(({ kind }) =>
    ["spawns", "objectives"].includes(kind.type),
  );
  // A bomb map is drawn in the middle of more space than it needs.
  const isBomb = !graph && findGameMode(requirements)?.type === "bomb";
  const hasLines = graph?.links.some(({ via }) => via);
  return !(hasPlaces || hasLines || floorPlan || hasCells || regions || (needsExtent && !isBomb));
}

/**
 * A size in which the scene's graph fits with `gap` cells between its rooms. It has `spareStoreys` more than the graph
 * names, for links to cross on.
 */
export function pickSize(
  settings: Settings,
  { compiled: { kit }, rise, buildingHeight }: Heights,
  gap = 0,
  spareStoreys = 0,
): Vec3 {
  const graph = authoredGraph(settings.roomGraph);
  const mode = graph ? undefined : findGameMode(settings.requirements);
  if (mode?.type === "bomb") {
    const side = Math.ceil(BOMB_EXTENT.side / kit.cellSize[0]);
    return [
      side,
      Math.max(buildingHeight, 1 + Math.max(rise, Math.floor(BOMB_EXTENT.height / kit.cellSize[1]))),
      side,
    ];
  }
  const roomSide = settings.layout?.roomSize ?? DEFAULT_ROOM_SIDE;
  const requirements = resolveRequirements(settings.requirements);
  const asked = most([1, ...settingsOfType(requirements, "storeys").map(({ min }) => min)]);
  const named = most((graph?.rooms ?? []).map((room) => storeyOf(room, kit.cellSize[1]) ?? 0));
  const climbs = graph?.links.some(({ kind }) => isFlight(kind) || kind === "bridge" || kind === "drop");
  const isMap = mode?.type === "capture-the-flag" || mode?.type === "king-of-the-hill";
  const flights = Math.max(asked - 1, Number(Boolean(climbs) || isMap));
  const storeys = Math.max(
    buildingHeight,
    1 + Math.max(named, flights * rise) + (graph ? spareStoreys * rise : 0),
  );
  const growth = 1 + GROWTH_PER_GAP * gap;
  if (isMap) return [MAP_SIZES[mode.type][0], storeys, MAP_SIZES[mode.type][1]];

  const count = mode?.type === "dungeon" ? mode.rooms : mode?.type === "deathmatch" ? mode.spawns + 3 : 1;
  const walk = most([0, ...settingsOfType(requirements, "walk").map(({ min }) => min / kit.cellSize[0])]);
  const area = (graph ? areaOf(graph, kit, roomSide) : count * (roomSide + 1.5) ** 2) + 2 * walk;
  const side = Math.ceil(Math.sqrt(area * (canCrop(settings) ? SLACK.cropped : SLACK.whole)) * growth) + 4;
  const [width, depth] = [0, 1].map((axis) => Math.max(side, extentOf(settings, graph, axis, roomSide) + 2));
  const drawn = (settings.floorPlan ?? []).map(
    ({ at, rows }) => (at?.[1] ?? 0) + most([0, ...[...rows.join("")].map(Number).filter(Boolean)]),
  );
  return [width, Math.max(storeys, most(drawn) + 1), depth];
}

/** Of the rooms with a wall on two sides, and of the links. */
function areaOf({ rooms, links }: RoomGraph, kit: Kit, roomSide: number): number {
  const ofRooms = rooms.map((room) => {
    const cells = kit.modules.find(({ name }) => name === room.module)?.otherCells?.length;
    const side = cells === undefined ? roomSide : Math.sqrt(cells + 1) + 2;
    const [width, depth] = sizeRangeOf(room)?.max ?? [side, side];
    return (width + 1) * (depth + 1);
  });
  const ofLinks = links.map(
    ({ length = 0, width = 1 }) => (width + 1) * (typeof length === "number" ? length : (length.min ?? 0)),
  );
  return [...ofRooms, ...ofLinks].reduce((sum, cells) => sum + cells);
}

/** How far along x (0) or z (1) the scene names a cell, or its longest room reaches. */
function extentOf(
  { floorPlan = [], constraints = [] }: Settings,
  graph: RoomGraph | undefined,
  axis: number,
  roomSide: number,
): number {
  const ofRooms = (graph?.rooms ?? []).flatMap((room) => {
    const length = sizeRangeOf(room)?.max[axis] ?? roomSide + 1;
    const cells = markersOfRoom(room).flatMap(({ cell }) => cell?.[2 * axis] ?? []);
    return [room.at?.[axis] ?? 1, ...cells].map((start) => start + length);
  });
  const ofDrawings = floorPlan.map(
    ({ at, rows }) => (at?.[2 * axis] ?? 0) + (axis ? rows.length : most(rows.map(({ length }) => length))),
  );
  const ofPins = constraints.flatMap((spec) => (spec.type === "pin" ? spec.cell[2 * axis] + roomSide : []));
  const ofLinks = (graph?.links ?? []).flatMap(({ via = [], width = 1 }) =>
    via.map((point) => Number(point[axis]) + width),
  );
  return most([0, ...ofLinks, ...ofRooms, ...ofDrawings, ...ofPins]);
}
