import { groupBy } from "../util/grouping.ts";
import { findRows } from "./cell-rows.ts";
import { labelMarker } from "./find-markers.ts";
import type { Flaw } from "./flaws.ts";
import type { LevelQuery } from "./level-query.ts";
import { type Lock, play } from "./play.ts";
import { NOTHING_CLOSED } from "./span-query.ts";

/** A place that the player must get to, and what a report calls it. */
export interface Target {
  readonly cell: number;
  readonly label: string;
}

/** Adjoining cells with door markers of one name. */
export interface Door extends Target {
  readonly cells: readonly number[];
  /** Every door of its name has the same one. */
  readonly lock: Lock;
}

/** A key opens the doors of its name, and a key without a name opens the doors without one. */
export function findDoors(query: LevelQuery): Door[] {
  const keysByName = groupBy(query.markersNamed("key"), ({ name }) => name);
  return [...groupBy(query.markersNamed("door"), ({ name }) => name)].flatMap(([name, markers]) => {
    const doors = new Set(markers.flatMap((marker) => query.cellsUnder(marker)));
    const lock = { keys: (keysByName.get(name) ?? []).map(({ cell }) => cell), doors };
    // A module of several cells may have some without floor, which adjoin nothing.
    return findRows(query, doors).flatMap((cells) => {
      const marker = markers.find(({ cell }) => cells.includes(cell));
      return marker ? { cell: marker.cell, cells, lock, label: labelMarker(marker, query.grid) } : [];
    });
  });
}

export function locksOf(doors: readonly Door[]): Lock[] {
  return [...new Set(doors.map(({ lock }) => lock))];
}

/** Plays from each start, and gives the doors that never open and the targets that are never reached. */
export function findUnreached(
  query: LevelQuery,
  starts: readonly number[],
  doors: readonly Door[],
  targets: readonly Target[],
): Flaw[] {
  return starts.flatMap((start) => {
    const { reached, shut } = play(query, start, locksOf(doors), NOTHING_CLOSED);
    const locked = doors.filter(({ cell }) => shut.has(cell));
    const missed = [...doors.filter(({ cell }) => !shut.has(cell)), ...targets].filter(
      ({ cell }) => !query.isReached(reached, cell),
    );
    const needed = [...locked.flatMap(({ lock }) => lock.keys), ...missed.map(({ cell }) => cell)];
    const ifAllOpen = needed.length > 0 ? query.reachableFrom([start]) : reached;
    const cutOff = needed.find((cell) => !query.isReached(ifAllOpen, cell));
    const flaws: Flaw[] = [
      ...locked.map(({ label, cells, lock: { keys } }) => ({
        text: keys.length > 0 ? `the key to ${label} is out of reach` : `${label} has no key`,
        cells: [...keys, ...cells],
      })),
      ...missed.map(({ label, cell }) => ({ text: `${label} is out of reach`, cells: [cell] })),
    ];
    return cutOff === undefined
      ? flaws
      : flaws.with(0, { ...flaws[0], obstacle: query.obstacleBetween(start, cutOff) });
  });
}
