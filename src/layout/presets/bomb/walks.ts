import TinyQueue from "tinyqueue";
import { centreOf, type MapSketch, type SketchLink, type SketchRoom } from "./map-sketch.ts";

interface Walker {
  readonly owner: SketchRoom | SketchLink;
  readonly column: number;
  readonly length: number;
}

/** The shortest walks from a room's centre to each room's, in metres. Drops are not taken. */
export function measureWalks(sketch: MapSketch, start: SketchRoom): Map<SketchRoom, number> {
  const { space } = sketch;
  const middleOf = (room: SketchRoom): number => {
    const [x, z] = centreOf(room).map(Math.floor);
    return space.at(x, 0, z);
  };
  const onward = new Map<Walker["owner"], Walker["owner"][]>(sketch.rooms.map((room) => [room, [room]]));
  for (const link of sketch.links.filter(({ kind }) => kind !== "drop")) {
    onward.set(link, [link, link.from, link.to]);
    onward.get(link.from)?.push(link, link.to);
    onward.get(link.to)?.push(link, link.from);
  }
  const holds = (owner: Walker["owner"], column: number): boolean =>
    ("trace" in owner ? owner.trace : owner).columns.has(column);
  const lengths = new Map([...onward.keys()].map((owner) => [owner, new Map<number, number>()]));
  const queue = new TinyQueue<Walker>(
    [{ owner: start, column: middleOf(start), length: 0 }],
    (a, b) => a.length - b.length,
  );
  for (let walker = queue.pop(); walker; walker = queue.pop()) {
    const { column, length } = walker;
    if (length > (lengths.get(walker.owner)?.get(column) ?? length)) continue;
    for (const next of space.ring(column)) {
      const owner = onward.get(walker.owner)?.find((other) => holds(other, next));
      const further = length + space.distance(column, next) * sketch.cellWidth;
      if (!owner || further >= (lengths.get(owner)?.get(next) ?? Infinity)) continue;
      lengths.get(owner)?.set(next, further);
      queue.push({ owner, column: next, length: further });
    }
    space.work += 8;
  }
  return new Map(
    sketch.rooms.map((room) => [
      room,
      room === start ? 0 : (lengths.get(room)?.get(middleOf(room)) ?? Infinity),
    ]),
  );
}
