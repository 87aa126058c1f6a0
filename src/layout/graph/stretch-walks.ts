import FlatQueue from "flatqueue";
import { namesMarker } from "../../level/markers.ts";
import { settingsOfType } from "../../scene/requirements/resolve.ts";
import type { Random } from "../../solver/random.ts";
import type { LayoutContext } from "../context.ts";
import type { GraphDraft } from "./draft.ts";
import { type GraphLink, type GraphRoom, indexGraph, otherEnd } from "./indexed-graph.ts";

/** Walks cut corners, so each try aims for a length that is up to this much more than the least allowed. */
const MAX_EXCESS = 0.6;

/** Makes links longer where a `walk` requirement wants more than the rooms side by side would give. */
export function stretchWalks(
  draft: GraphDraft,
  { scene, space, given }: LayoutContext,
  roomSide: number,
  random: Random,
): GraphDraft {
  const walks = settingsOfType(scene.requirements, "walk").filter(({ min }) => min > 0);
  if (walks.length === 0) return draft;
  const { rooms, links } = indexGraph(draft, space, given);
  const lengths = new Map(links.map((link) => [link, link.minLength]));
  const halfOf = ({ size }: GraphRoom): number => (size ? Math.min(...size.min) : roomSide - 0.5) / 2;
  const cellsOf = (link: GraphLink): number =>
    Number(lengths.get(link)) + halfOf(link.from) + halfOf(link.to);
  const holding = (word: string): GraphRoom[] =>
    rooms.filter(({ markers }) => markers.some((marker) => namesMarker(word, marker)));
  for (const { from, to, min } of walks) {
    const wanted = (min / space.facts.compiled.kit.cellSize[0]) * (1 + MAX_EXCESS * random.next());
    for (;;) {
      const way = findShortestWay(holding(from), holding(to), cellsOf);
      if (!way || way.cells >= wanted) break;
      const link = random.pick(way.links.filter((own) => Number(lengths.get(own)) < own.maxLength));
      if (!link) break;
      for (let own = link.image; own !== link; own = own.image)
        lengths.set(own, Number(lengths.get(own)) + 1);
      lengths.set(link, Number(lengths.get(link)) + 1);
    }
  }
  return {
    ...draft,
    links: links.map((link) => {
      const [min, max] = [Number(lengths.get(link)), link.maxLength];
      return min > link.minLength
        ? { ...link.spec, length: max < Infinity ? { min, max } : { min } }
        : link.spec;
    }),
  };
}

interface Way {
  readonly room: GraphRoom;
  readonly start: GraphRoom;
  readonly cells: number;
  readonly links: readonly GraphLink[];
}

/** From any of the starts to a goal other than that start. */
function findShortestWay(
  starts: readonly GraphRoom[],
  goals: readonly GraphRoom[],
  cellsOf: (link: GraphLink) => number,
): Way | undefined {
  const queue = new FlatQueue<Way>();
  for (const room of starts) queue.push({ room, start: room, cells: 0, links: [] }, 0);
  const seen = new Set<string>();
  for (let way = queue.pop(); way; way = queue.pop()) {
    const { room, start, cells, links } = way;
    if (room !== start && goals.includes(room)) return way;
    if (seen.has(`${start.owner} ${room.owner}`)) continue;
    seen.add(`${start.owner} ${room.owner}`);
    for (const link of room.links.filter(({ spec, from }) => spec.kind !== "drop" || from === room)) {
      const further = cells + cellsOf(link);
      queue.push({ room: otherEnd(link, room), start, cells: further, links: [...links, link] }, further);
    }
  }
  return undefined;
}
