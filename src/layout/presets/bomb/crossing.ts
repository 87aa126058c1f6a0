import type { Vec2 } from "../../../level/room-graph.ts";
import type { Random } from "../../../solver/random.ts";
import { least, most } from "../../../util/lists.ts";
import { listOpenPairs } from "./features.ts";
import type { MapSketch, Plot, SketchLink } from "./map-sketch.ts";

/** In metres: how far apart its two rooms may lie, and the widths that are tried. */
const REACH = 50;
const WIDTHS = [5, 2.5];

/** Adds a bridge or an underpass: a lane that passes squarely over or under a level one, within this many storeys. */
export function addCrossing(sketch: MapSketch, storeys: number, random: Random): boolean {
  const { space } = sketch;
  const pairs = listOpenPairs(sketch, REACH, random);
  const places = sketch.links
    .filter(({ from, to }) => from.height === to.height)
    .flatMap((crossed) =>
      crossed.stations
        .slice(1, -1)
        .flatMap(({ columns: [column], face }) =>
          face === undefined
            ? []
            : { crossed, point: [space.x(column), space.z(column)], along: Number(face < 2) },
        ),
    );
  for (const width of new Set(WIDTHS.map((metres) => sketch.toCells(metres)))) {
    for (const { crossed, point, along } of random.shuffle(places)) {
      const onLine = (cell: Vec2): Vec2 => (along === 0 ? [cell[0], point[1]] : [point[0], cell[1]]);
      for (const [from, to] of pairs) {
        const [start, end] = [from, to].map((room) => nearestIn(room, point, width));
        if ((start[along] - point[along]) * (end[along] - point[along]) >= 0) continue;
        const link = sketch.tryLink(from, to, width, [start, onLine(start), onLine(end), end], crossed);
        const height = link && findHeight(sketch, link, crossed, storeys);
        if (!link || height === undefined) continue;
        sketch.addLink({ ...link, crossing: height });
        return true;
      }
    }
  }
  return false;
}

/** The cell nearest to a point from which a lane of this width lies wholly in the plot. */
function nearestIn({ at, size }: Plot, point: readonly number[], width: number): Vec2 {
  const [x, z] = [0, 1].map((axis) => {
    const first = at[axis] + ((width - 1) >> 1);
    return Math.max(first, Math.min(first + size[axis] - width, point[axis]));
  });
  return [x, z];
}

/** The height at which a link clears the crossed one, if it has space for the stairs on both sides. */
function findHeight(
  sketch: MapSketch,
  { from, to, stations }: SketchLink,
  crossed: SketchLink,
  storeys: number,
): number | undefined {
  const { space } = sketch;
  const touches = stations.map(({ columns }) =>
    columns.some((column) => space.ring(column).some((near) => crossed.trace.columns.has(near))),
  );
  const [first, last] = [touches.indexOf(true), touches.lastIndexOf(true)];
  if (first < 0 || last - first >= crossed.width + 2) return undefined;
  const clearance = Math.ceil(space.facts.headroom / space.facts.rise);
  const heights = sketch.rooms.map(({ height }) => height);
  return [crossed.from.height + clearance, crossed.from.height - clearance].find(
    (height) =>
      most([...heights, height]) - least([...heights, height]) < storeys &&
      sketch.countFlights(stations.slice(0, first)) >= Math.abs(height - from.height) &&
      sketch.countFlights(stations.slice(last + 1)) >= Math.abs(height - to.height),
  );
}
