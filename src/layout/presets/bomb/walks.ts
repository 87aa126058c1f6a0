import FlatQueue from "flatqueue";
import { centreOf, type MapSketch, type SketchLink, type SketchRoom } from "./map-sketch.ts";

/** The shortest walks from a room's centre to each room's, in metres, by their ids. Drops are not taken. */
export function measureWalks(sketch: MapSketch, start: string): Map<string, number> {
  const { space, cellWidth } = sketch;
  const middleOf = (room: SketchRoom): number => {
    const [x, z] = centreOf(room).map(Math.floor);
    return space.at(x, 0, z);
  };
  const isWalked = (link: SketchLink): boolean => link.kind !== "drop" && link.crossing === undefined;
  const lengths = new Float64Array(space.width * space.depth).fill(-1);
  for (const { columns } of [...sketch.rooms, ...sketch.links.filter(isWalked).map(({ trace }) => trace)])
    for (const column of columns) lengths[column] = Infinity;

  const queue = new FlatQueue<{ column: number; length: number }>();
  for (const room of sketch.rooms)
    if (room.id === start) queue.push({ column: middleOf(room), length: 0 }, 0);
  for (let walker = queue.pop(); walker; walker = queue.pop()) {
    const { column, length } = walker;
    if (length > lengths[column]) continue;
    lengths[column] = length;
    for (const next of space.ring(column)) {
      const further = length + space.distance(column, next) * cellWidth;
      if (further >= lengths[next]) continue;
      lengths[next] = further;
      queue.push({ column: next, length: further }, further);
    }
    space.work += 8;
  }
  return new Map(sketch.rooms.map((room) => [room.id, lengths[middleOf(room)]]));
}
