import { authoredGraph, graphToVerify } from "../level/graph-stamp.ts";
import type { Placement } from "../level/placements.ts";
import { markersOfRoom, type RoomGraph, type Vec2 } from "../level/room-graph.ts";
import type { CompiledScene } from "../scene/compile-scene.ts";
import { findGameMode } from "../scene/requirements/presets.ts";
import type { Random } from "../solver/random.ts";
import type { LayoutContext } from "./context.ts";
import { staysPartly } from "./given-floor.ts";
import type { DraftRoom, GraphDraft } from "./graph/draft.ts";
import { completeImages } from "./graph/images.ts";
import { storeyOf } from "./graph/indexed-graph.ts";
import { stretchWalks } from "./graph/stretch-walks.ts";
import { mayHoldMarker } from "./marker-spacing.ts";
import { draftBomb } from "./presets/bomb/draft-bomb.ts";
import { draftCaptureTheFlag } from "./presets/capture-the-flag.ts";
import { draftDeathmatch } from "./presets/deathmatch.ts";
import { draftDungeon } from "./presets/dungeon.ts";
import { draftKingOfTheHill } from "./presets/king-of-the-hill.ts";
import { draftLanes, type LaneStyle } from "./presets/lanes.ts";
import type { Setback } from "./setback.ts";

/** In shares of the level: how far from its ends the rooms lie that must be at opposite ends. */
const END_MARGIN = 0.06;

/** The graph that every try uses: the designer's, or that of a game mode's level of which a part is kept. */
export function findFixedGraph(scene: CompiledScene, earlier: readonly Placement[]): RoomGraph | undefined {
  const { settings } = scene;
  return staysPartly(scene) && findGameMode(settings.requirements)
    ? graphToVerify({ ...settings, placements: earlier })
    : authoredGraph(settings.roomGraph);
}

/** The graph for one try. */
export function chooseGraph(
  context: LayoutContext,
  fixed: RoomGraph | undefined,
  { style, roomSide, tries }: { style: LaneStyle; roomSide: number; tries: number },
  random: Random,
): GraphDraft | Setback {
  const { scene, symmetry } = context;
  const mode = findGameMode(scene.settings.requirements);
  const fitted = (draft: GraphDraft): GraphDraft =>
    withPositions(stretchWalks(draft, context, roomSide, random), context, random);
  if (fixed) return fitted(completeImages(fixed, symmetry));
  switch (mode?.type) {
    case "dungeon":
      return fitted(draftDungeon(mode, context, roomSide, random));
    case "deathmatch":
      return draftDeathmatch(mode, context, roomSide, random);
    case "bomb":
      return draftBomb(context, tries, random);
    case "capture-the-flag":
      return draftCaptureTheFlag(context, random);
    case "king-of-the-hill":
      return draftKingOfTheHill(mode.teams, context, random);
    default:
      return scene.requirements.length > 0 ? draftLanes(context, style, random) : { rooms: [], links: [] };
  }
}

/** Says roughly where a room goes if its markers must lie at the level's ends, or may stand in only a part of it. */
function withPositions(draft: GraphDraft, context: LayoutContext, random: Random): GraphDraft {
  const { space, goals, scene } = context;
  const [low, high] = random.shuffle([END_MARGIN, 1 - END_MARGIN]);
  const isAlongX = space.width > space.depth || (space.width === space.depth && random.next() < 0.5);
  const endsTaken = new Map<string, number>();
  const positionOf = (room: DraftRoom, tag: string): Vec2 | undefined => {
    const { ends, count = 0 } = goals.markers.get(tag) ?? {};
    if (ends !== undefined && count > 1) {
      const index = endsTaken.get(tag) ?? 0;
      endsTaken.set(tag, index + 1);
      const [along, across] = [
        index % 2 ? high : low,
        count === 2 ? 0.25 + random.next() / 2 : index < 2 ? low : high,
      ];
      return isAlongX ? [along, across] : [across, along];
    }
    if (!scene.markerRules.some(({ tags, pinned }) => !pinned && tags.includes(tag))) return undefined;
    const cells = space.cellsOn(
      storeyOf(room, space.facts.compiled.kit.cellSize[1]) ?? space.floorStoreys[0],
    );
    const allowed = cells.filter((cell) => mayHoldMarker(context, tag, cell));
    const cell = allowed.length < cells.length / 2 ? random.pick(allowed) : undefined;
    return cell === undefined
      ? undefined
      : [(space.x(cell) + 0.5) / space.width, (space.z(cell) + 0.5) / space.depth];
  };
  const rooms = draft.rooms.map((room) => {
    const near =
      room.at || room.near
        ? undefined
        : markersOfRoom(room)
            .map(({ tag }) => positionOf(room, tag))
            .find(Boolean);
    return near ? { ...room, near } : room;
  });
  return { ...draft, rooms };
}
