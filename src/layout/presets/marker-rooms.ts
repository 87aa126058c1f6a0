import type { MarkerSpec } from "../../level/room-graph.ts";
import { settingsOfType } from "../../scene/requirements/resolve.ts";
import type { Random } from "../../solver/random.ts";
import { SIDES } from "../../topology/space.ts";
import { reverse } from "../../topology/topology.ts";
import { capitalised } from "../../util/wording.ts";
import { compareWalks } from "../../verify/measures.ts";
import type { LayoutContext } from "../context.ts";
import type { Enclosure } from "../goals.ts";
import type { DraftRoom } from "../graph/draft.ts";
import type { KitFacts } from "../kit/kit-facts.ts";
import { dressOf, sidesBetween, TEAMS } from "./shared.ts";
import type { MarkerCells } from "./walk-misfit.ts";

/** The room round a marker, with the numbers of lanes that may meet there. */
export interface MarkerRoom {
  readonly cell: number;
  readonly tag: string;
  readonly room: DraftRoom;
  readonly minLanes: number;
  readonly maxLanes: number;
  readonly gate?: string;
}

/** The chance that a site gets two entrances where one would do. */
const TWO_ENTRANCES_CHANCE = 0.75;

/** Names the markers, and gives each a room of about `side` cells a side. */
export function describeMarkerRooms(
  context: LayoutContext,
  placed: MarkerCells,
  side: number,
  random: Random,
): MarkerRoom[] {
  const { goals, space } = context;
  const mostRoutes = Math.min(...[...goals.markers.values()].map(({ maxRoutes = Infinity }) => maxRoutes));
  const rooms = [...placed.keys()].flatMap((tag) => {
    const { enclosure, each, minRoutes = 1 } = goals.markers.get(tag) ?? {};
    const cells = orderMarkers(context, placed, tag);
    return cells.map((cell, index): MarkerRoom => {
      const marker = nameMarker(context, tag, cell, cells.length > 1 ? index : undefined);
      const id = tag === "objective" && marker.name ? `site-${marker.name}` : (marker.name ?? tag);
      const room = {
        id: id.toLowerCase().replaceAll(" ", "-"),
        markers: [marker],
        ...dressOf(context, tag, index),
      };
      const isNarrow = side === 1 || !space.canHoldRooms(space.y(cell));
      if (!enclosure) {
        const size = isNarrow
          ? sidesBetween(1, 1)
          : sidesBetween(Math.max(2, side - 1), side + Number(side > 2));
        const minLanes = minRoutes > 1 ? minRoutes + 1 : 1 + Number(goals.loops);
        return { cell, tag, room: { ...room, size }, minLanes, maxLanes: isNarrow ? SIDES.length : Infinity };
      }
      const own = each?.[marker.name ?? ""] ?? each?.[marker.team ?? ""];
      const most = Math.min(
        enclosure.maxEntrances,
        mostOpenSides(context, tag, cell),
        Math.max(1, mostRoutes),
      );
      const usual = Math.min(most, goals.loops || random.next() < TWO_ENTRANCES_CHANCE ? 2 : 1);
      const lanes = own?.entrances ?? Math.max(enclosure.minEntrances, usual);
      const least = Math.max(isNarrow ? 1 : side, Math.ceil(Math.sqrt(own?.area ?? enclosure.minArea)));
      const size =
        least === 1 || gatesTouchMarker(space.facts, tag, enclosure)
          ? sidesBetween(least, least)
          : { min: [least, least] as const, max: [least + 1, least + 2] as const };
      const minLinks = own?.entrances ?? enclosure.minEntrances;
      return {
        cell,
        tag,
        room: { ...room, size, isEnclosed: true, minLinks },
        minLanes: lanes,
        maxLanes: lanes,
        gate: enclosure.gate,
      };
    });
  });
  // A site with more entrances than routes gets those from its starts having no more ways out.
  const mostEntrances = Math.max(0, ...rooms.map(({ room, maxLanes }) => (room.isEnclosed ? maxLanes : 0)));
  return rooms.map((own) => {
    const { maxRoutes = Infinity } = goals.markers.get(own.tag) ?? {};
    return maxRoutes < mostEntrances ? { ...own, minLanes: maxRoutes, maxLanes: maxRoutes } : own;
  });
}

/** The attackers first, and so that a kept marker keeps its name and a pinned module gets a theme that it has. */
function orderMarkers(context: LayoutContext, placed: MarkerCells, tag: string): readonly number[] {
  const { scene, space } = context;
  const cells = placed.get(tag) ?? [];
  const [race] = [
    ...settingsOfType(scene.requirements, "timing"),
    ...settingsOfType(scene.requirements, "sight"),
  ].filter(({ from }) => from === tag);
  const lines = cells.map((start) => (placed.get(race?.to) ?? []).map((goal) => space.distance(start, goal)));
  const first = race && cells.length === 2 ? compareWalks(lines).attackers : 0;
  const rotations = cells.map((_, turn) =>
    cells.map((_, index) => cells[(first + turn + index) % cells.length]),
  );
  const suitsThemes = (order: readonly number[]): boolean =>
    order.every((cell, index) => {
      const kept = context.given.markers.find(
        (own) => own.tag === tag && `${own.cell}` === `${space.grid.cellAt(cell)}`,
      );
      const themes = [dressOf(context, tag, index).theme ?? []].flat();
      if (kept?.name) return kept.name === nameMarker(context, tag, cell, index).name;
      return themes.every((theme) => space.mayHold(cell, space.facts.tagged(theme)));
    });
  return rotations.find(suitsThemes) ?? rotations[0] ?? [];
}

/** `index` is set if there are several with this tag. */
function nameMarker(
  { space, scene }: LayoutContext,
  tag: string,
  at: number,
  index: number | undefined,
): MarkerSpec {
  const hasSides = settingsOfType(scene.requirements, "timing").some(({ from }) => from === tag);
  const marker = { tag, cell: space.grid.cellAt(at) };
  if (index === undefined) return marker;
  const team = hasSides ? ["attackers", "defenders"][index] : tag === "spawn" ? TEAMS[index] : undefined;
  if (team) return { ...marker, name: capitalised(team), team };
  const letter = "ABCDEFGHIJKLMNOPQRSTUVWXYZ"[index];
  return { ...marker, name: tag === "objective" && letter ? letter : `${capitalised(tag)} ${index + 1}` };
}

/** Where a room can be only one cell, it has no more entrances than the marker's module has open sides. */
function mostOpenSides({ space }: LayoutContext, tag: string, cell: number): number {
  const masks = [...space.openSidesOn(space.y(cell), space.facts.tagged(tag))];
  if (masks.length === 0 || space.canHoldRooms(space.y(cell))) return Infinity;
  return Math.max(...masks.map((mask) => SIDES.filter((face) => mask & (1 << face)).length));
}

/** Whether the kit's gates open only on the marker's own module, and not on plain floor at both ends. */
function gatesTouchMarker(facts: KitFacts, tag: string, { gate }: Enclosure): boolean {
  if (gate === undefined || !facts.hasTag(gate)) return false;
  const [isMarker, isGate] = [facts.tagged(tag), facts.tagged(gate)];
  const opensOnPlain = (own: number, face: number): boolean =>
    facts.passages("open", face).holdsForSome(own, (other) => !isMarker(other));
  const leadsThrough = (own: number): boolean =>
    SIDES.some((face) => opensOnPlain(own, face) && opensOnPlain(own, reverse(face)));
  return !facts.compiled.variants.some((_, own) => isGate(own) && leadsThrough(own));
}
