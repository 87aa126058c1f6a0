import { SIDES } from "../../topology/space.ts";
import { reverse } from "../../topology/topology.ts";
import type { LayoutSpace } from "../space.ts";
import type { Trace } from "./trace-link.ts";

/** The columns of a drawn link that belong to one step of its line, and so have one height. */
export interface Station {
  readonly columns: number[];
  /** Set if they are a straight row across the link, with floor before and behind: then stairs can stand in it. */
  readonly face?: number;
}

/** One for each step of the line between the rooms. `from` and `to` are the rooms' columns. */
export function listStations(
  space: LayoutSpace,
  { line, columns }: Trace,
  from: ReadonlySet<number>,
  to: ReadonlySet<number>,
): Station[] {
  const taken = new Set<number>();
  const stations = line.slice(1, -1).map((column, at): Station => {
    const face = space.faceTo(line[at], column);
    const row = face === space.faceTo(column, line[at + 2]) ? rowThrough(space, column, face, columns) : [];
    const leads = (own: number, side: number, room: ReadonlySet<number>): boolean =>
      columns.has(space.beside(own, side)) || room.has(space.beside(own, side));
    const isRow =
      row.length > 0 &&
      row.every((own) => !taken.has(own) && leads(own, face, to) && leads(own, reverse(face), from)) &&
      row.every((own) => own === column || !line.includes(own));
    const own = isRow ? row : [column];
    for (const each of own) taken.add(each);
    return isRow ? { columns: own, face } : { columns: own };
  });

  const queue = stations.flatMap((station) =>
    station.face === undefined ? { column: station.columns[0], station } : [],
  );
  for (const { column, station } of queue) {
    for (const next of SIDES.map((face) => space.beside(column, face))) {
      if (!columns.has(next) || taken.has(next)) continue;
      taken.add(next);
      station.columns.push(next);
      queue.push({ column: next, station });
    }
  }
  return withSoundRows(space, stations, from);
}

/** A row can hold stairs only if no other row lies between it and the floor at either end of each of its columns. */
function withSoundRows(space: LayoutSpace, stations: Station[], from: ReadonlySet<number>): Station[] {
  const indices = new Map(stations.flatMap(({ columns }, at) => columns.map((column) => [column, at])));
  const indexOf = (column: number): number =>
    indices.get(column) ?? (from.has(column) ? -1 : stations.length);
  const isLevelBetween = (first: number, last: number): boolean =>
    first < last && stations.slice(first + 1, last).every(({ face }) => face === undefined);
  for (const [at, { columns, face }] of stations.entries()) {
    if (face === undefined) continue;
    const isSound = (column: number): boolean =>
      isLevelBetween(indexOf(space.beside(column, reverse(face))), at) &&
      isLevelBetween(at, indexOf(space.beside(column, face)));
    if (!columns.every(isSound)) stations[at] = { columns };
  }
  return stations;
}

function rowThrough(
  space: LayoutSpace,
  column: number,
  along: number,
  columns: ReadonlySet<number>,
): number[] {
  const row = [column];
  for (const side of SIDES.filter((face) => face >> 1 !== along >> 1))
    for (let next = space.beside(column, side); columns.has(next); next = space.beside(next, side))
      row.push(next);
  return row;
}
