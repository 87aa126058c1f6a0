import type { LinkSpec, RoomGraph } from "../../level/room-graph.ts";
import { describeLink, describeRoom } from "../../scene/rooms/check-graph.ts";
import type { Random } from "../../solver/random.ts";
import { withoutUndefined } from "../../util/objects.ts";
import { sentence } from "../../util/wording.ts";
import type { GivenFloor } from "../given-floor.ts";
import { indexGraph } from "../graph/indexed-graph.ts";
import { DEFAULT_ROOM_SIDE } from "../pick-size.ts";
import { Arrangement } from "../placing/arrangement.ts";
import { Placer } from "../placing/placer.ts";
import { drawPlan } from "../plan/draw-plan.ts";
import type { GivenCell } from "../read-floor.ts";
import { CLEAR_FLOOR, type EditablePlan, EditRefused } from "./editable-plan.ts";
import { toFloorPlan } from "./tidy-plan.ts";
import { hasLink, readRooms } from "./update-graph.ts";

export interface RoutingChanges {
  /** Whether the designer has just added or changed a link. Such a link gives up nothing that it states. */
  isNew(link: LinkSpec): boolean;
  /** The columns that each room had before it was moved or resized. */
  readonly moved: ReadonlyMap<string, ReadonlySet<number>>;
  /** Counts the plans that the kit could not build. */
  readonly tries: number;
}

export interface RoutedLinks {
  /** With the links as they were built. */
  readonly graph: RoomGraph;
  /** For each door that was made, by its name, the room that holds its key. */
  readonly locks: ReadonlyMap<string, string>;
}

/** Places the graph's rooms that the plan lacks, and routes its links that the plan lacks, round all that is there. */
export function routeMissingLinks(
  plan: EditablePlan,
  graph: RoomGraph,
  changes: RoutingChanges,
  random: Random,
): RoutedLinks {
  const { space } = plan;
  const present = readRooms(plan);
  const missing = graph.links.filter((link) => !hasLink(present, link));
  const rooms = graph.rooms.map((room) => (present.cells.has(room.id) ? { id: room.id } : room));
  if (missing.length === 0 && rooms.every(({ id }) => present.cells.has(id)))
    return { graph, locks: new Map() };

  const given = toGivenFloor(plan);
  const choices = new Map(missing.map((link) => [link, listChoices(plan, link, changes)]));
  const options = { roomSide: DEFAULT_ROOM_SIDE, gap: 0, suitsMarkers: () => undefined };
  for (let mayClimb = false; ; ) {
    const wanted = missing.filter((link) => choices.get(link)?.length);
    const links = wanted.flatMap((link) => choices.get(link)?.slice(0, 1) ?? []);
    const arrangement = new Arrangement(space, indexGraph({ rooms, links }, space, given), given, true);
    const failed = new Placer(arrangement, { ...options, mayClimb }, random).run();
    if (failed === undefined) {
      const built = (link: LinkSpec): LinkSpec => choices.get(link)?.[0] ?? link;
      for (const link of missing) noteLosses(plan, link, choices.get(link)?.[0]);
      return {
        graph: { ...graph, links: graph.links.map(built) },
        locks: addToPlan(plan, arrangement, random),
      };
    }
    const link = wanted[failed - rooms.length];
    if (!mayClimb && (!link || choices.get(link)?.length === 1)) mayClimb = true;
    else if (link) choices.get(link)?.shift();
    else throw new EditRefused(sentence(`${describeRoom(graph.rooms[failed])} found no place`));
  }
}

/** What was painted solid is given too, so that no corridor goes through it. */
function toGivenFloor(plan: EditablePlan): GivenFloor {
  const cells = new Map<number, GivenCell>(toFloorPlan(plan).cells);
  const onEveryStorey = (column: number): number[] =>
    [...Array(plan.space.storeys).keys()].map((storey) => plan.cellIn(column, storey));
  for (const cell of [...plan.painted, ...[...plan.fixed].flatMap(onEveryStorey)])
    if (!cells.has(cell)) cells.set(cell, { joined: [], use: "well" });
  return { cells, markers: [] };
}

/** The link as it is stated, and then with less and less of that. */
function listChoices(
  plan: EditablePlan,
  link: LinkSpec,
  { isNew, moved, tries }: RoutingChanges,
): LinkSpec[] {
  if (isNew(link)) return [link];
  const wasInside = (column: number): boolean =>
    [link.from, link.to].some((id) => moved.get(id)?.has(column));
  const via = link.via?.filter(([x, z]) => !wasInside(plan.columnAt([x, z])));
  const { from, to, key, choke, gate, theme, cover, kind } = link;
  const choices: LinkSpec[] = [
    ...(via?.length && tries === 0 ? [{ ...link, via }] : []),
    { ...link, via: undefined },
    { ...link, via: undefined, width: undefined },
    { from, to, key, choke, gate, theme, cover, kind: kind === "drop" ? kind : undefined },
  ];
  return [...new Map(choices.map((choice) => [JSON.stringify(choice), withoutUndefined(choice)])).values()];
}

function noteLosses({ notes }: EditablePlan, link: LinkSpec, built: LinkSpec | undefined): void {
  const lost = (["width", "kind", "length"] as const).filter((key) => link[key] !== built?.[key]);
  if (!built)
    notes.add(sentence(`${describeLink(link)} found no way. Move one of its rooms, or change the link`));
  else if (lost.length > 0)
    notes.add(sentence(`${describeLink(link)} could not keep its ${lost.join(" and ")}`));
}

/** Returns the key's room for each new door, by the door's name. */
function addToPlan(plan: EditablePlan, arrangement: Arrangement, random: Random): Map<string, string> {
  const { graph, given } = arrangement;
  const taken = plan.listDoorNames();
  const drawn = drawPlan(arrangement, { ...plan.context, given }, true, random).cells;
  const locks = new Map<string, string>();
  const added = [...drawn].filter(([, { isGiven, use }]) => !isGiven && use !== "well");
  for (const [at, cell] of added) {
    const markers = cell.markers.map((marker) => {
      const key = graph.links.find(({ gates }) => gates.includes(marker))?.spec.key;
      if (marker.tag !== "door" || key === undefined) return marker;
      let number = 1;
      while (taken.has(`Lock ${number}`) || locks.has(`Lock ${number}`)) number++;
      locks.set(`Lock ${number}`, key);
      return { ...marker, name: `Lock ${number}` };
    });
    plan.cells.set(at, { ...cell, markers });
    plan.changed.add(plan.columnOf(at));
  }
  for (const [at, { joined, doorSides, isGiven }] of drawn) {
    const own = isGiven ? plan.cells.get(at) : undefined;
    const opened = joined.filter((next) => own && !own.joined.includes(next));
    if (!own || opened.length === 0) continue;
    const sides = opened.reduce((bits, next) => bits | (1 << plan.space.faceTo(at, next)), 0);
    plan.update(at, { joined, doorSides, wallSides: own.wallSides & ~sides, ...CLEAR_FLOOR });
  }
  return locks;
}
