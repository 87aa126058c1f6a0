import type { Kit, LinkSpec, RoomGraph, RoomSpec, Scene } from "../../index.ts";
import type { RoomBox } from "./room-boxes.ts";

/** The graph as the designer's own. The editor changes one room at a time, so a symmetry would no longer hold. */
export function takeOver({ exact, rooms, links }: RoomGraph): RoomGraph {
  return { ...(exact === false && { exact }), rooms: rooms.map(({ imageOf: _, ...room }) => room), links };
}

export function unusedRoomName({ rooms }: RoomGraph): string {
  let number = rooms.length + 1;
  while (rooms.some(({ id }) => id === `room-${number}`)) number++;
  return `room-${number}`;
}

export function withNewRoom(graph: RoomGraph, id: string, { at, size, storey }: RoomBox): RoomGraph {
  return { ...graph, rooms: [...graph.rooms, { id, at, size, ...(storey > 0 && { storey }) }] };
}

/** A key that is set to undefined is taken out. */
export function withRoom(graph: RoomGraph, id: string, changes: Partial<RoomSpec>): RoomGraph {
  return { ...graph, rooms: graph.rooms.map((room) => (room.id === id ? merged(room, changes) : room)) };
}

/** Puts the room exactly in this box. Its `near` and its markers' cells are removed. */
export function withRoomInBox(
  kit: Kit,
  graph: RoomGraph,
  id: string,
  { at, size, storey }: RoomBox,
): RoomGraph {
  const room = graph.rooms.find((each) => each.id === id);
  const height = room?.height === undefined ? { storey } : { height: storey * kit.cellSize[1] };
  const markers = room?.markers?.map((marker) =>
    typeof marker === "string" ? marker : merged(marker, { cell: undefined }),
  );
  return withRoom(graph, id, {
    at,
    size: room?.module ? undefined : size,
    near: undefined,
    markers,
    ...height,
  });
}

/** Removes a room and its links. A link whose key it held is no longer locked. */
export function withoutRoom({ rooms, links, ...rest }: RoomGraph, id: string): RoomGraph {
  return {
    ...rest,
    rooms: rooms.filter((room) => room.id !== id),
    links: links
      .filter(({ from, to }) => from !== id && to !== id)
      .map((link) => (link.key === id ? merged(link, { key: undefined }) : link)),
  };
}

/** Changes a link, and removes those of its other settings that the change rules out. */
export function withLink(graph: RoomGraph, index: number, changes: Partial<LinkSpec>): RoomGraph {
  const link = merged(graph.links[index], changes);
  const isGated = Boolean(link.choke) || link.key !== undefined;
  const gainsGate = isGated && !("kind" in changes || "width" in changes);
  const kind = gainsGate && link.kind === "open" ? undefined : link.kind;
  const fitted = merged(link, {
    kind,
    via:
      isGated || "kind" in changes
        ? undefined
        : link.via?.map(([x, z, width]) => ("width" in changes ? [x, z] : width ? [x, z, width] : [x, z])),
    width: gainsGate ? undefined : link.width,
    length: kind === "doorway" || kind === "open" ? undefined : link.length,
    gate: link.choke ? link.gate : undefined,
  });
  return { ...graph, links: graph.links.with(index, fitted) };
}

/** The room for a link's key: the farthest from the start that can be reached without that link. */
export function chooseKeyRoom({ rooms, links }: RoomGraph, index: number): string {
  const starts = (tag: string): RoomSpec[] =>
    rooms.filter(({ markers = [] }) =>
      markers.some((marker) => (typeof marker === "string" ? marker : marker.tag) === tag),
    );
  const [start] = [...starts("entrance"), ...starts("spawn"), ...rooms];
  const reached = new Set([start.id]);
  for (let count = 0; count < reached.size; count++) {
    for (const { from, to, key, kind } of links.toSpliced(index, 1)) {
      if (key !== undefined && !reached.has(key)) continue;
      const id = [...reached][count];
      if (from === id) reached.add(to);
      else if (to === id && kind !== "drop") reached.add(from);
    }
  }
  const { from, to } = links[index];
  return [...reached].findLast((id) => id !== from && id !== to) ?? start.id;
}

/** Renames a room in the scene: in its graph, its stated floor plan and its placements. */
export function renameRoom<Edited extends Scene>(
  scene: Edited,
  graph: RoomGraph,
  from: string,
  to: string,
): Edited {
  const renamed = <Value extends object>(value: Value, ...keys: (keyof Value)[]): Value => {
    const own = keys.filter((key) => value[key] === from);
    return own.length > 0 ? { ...value, ...Object.fromEntries(own.map((key) => [key, to])) } : value;
  };
  const floorPlan = scene.floorPlan?.map((drawing) => {
    const entries = Object.entries(drawing.legend ?? {}).map(([letter, cell]) => [
      letter,
      renamed(cell, "room"),
    ]);
    return drawing.legend ? { ...drawing, legend: Object.fromEntries(entries) } : drawing;
  });
  const { generated: _, ...own } = graph;
  return {
    ...scene,
    ...(floorPlan && { floorPlan }),
    roomGraph: {
      ...own,
      rooms: graph.rooms.map((room) => renamed(room, "id", "imageOf")),
      links: graph.links.map((link) => renamed(link, "from", "to", "key")),
    },
    placements: scene.placements.map((placement) => renamed(placement, "room")),
  };
}

function merged<Fields extends object>(fields: Fields, changes: Partial<Fields>): Fields {
  const entries = Object.entries({ ...fields, ...changes }).filter(([, value]) => value !== undefined);
  return Object.fromEntries(entries) as Fields;
}
