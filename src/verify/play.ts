import type { LevelQuery } from "./level-query.ts";

/** Cells with a key, and the cells of the doors that any one of those keys opens. */
export interface Lock {
  readonly keys: readonly number[];
  readonly doors: ReadonlySet<number>;
}

/** The doors that are shut while the player has the keys to `opened`. A door stays shut if it is `jammed`. */
function shutDoors(
  locks: readonly Lock[],
  opened: ReadonlySet<Lock>,
  jammed: ReadonlySet<number>,
): Set<number> {
  const shut = new Set(locks.flatMap(({ doors }) => [...doors]));
  for (const { doors } of opened) for (const door of doors) shut.delete(door);
  return new Set([...shut, ...jammed]);
}

/**
 * Plays the level: collects the keys that can be reached, opens what they unlock, and repeats. Gives the polygons
 * that can be reached for certain, and the doors that never open. A key at the foot of a drop helps only from there.
 */
export function play(
  query: LevelQuery,
  start: number,
  locks: readonly Lock[],
  jammed: ReadonlySet<number>,
): { reached: Set<number>; shut: Set<number> } {
  const reached = new Set<number>();
  const everOpened = new Set<Lock>();
  const seen = new Set<string>();
  const states = [{ at: start, opened: new Set<Lock>() }];
  for (const { at, opened } of states) {
    const state = `${at} ${locks.map((lock) => Number(opened.has(lock))).join("")}`;
    if (seen.has(state)) continue;
    seen.add(state);
    const shut = shutDoors(locks, opened, jammed);
    const inReach = query.reachableFrom([at], shut);
    for (const polygon of inReach) reached.add(polygon);
    const finds = locks.flatMap((lock) =>
      opened.has(lock)
        ? []
        : lock.keys.filter((key) => query.isReached(inReach, key)).map((key) => ({ lock, key })),
    );
    for (const { lock } of finds) everOpened.add(lock);
    // Fetching a key costs nothing if one can walk back, so the order of such keys does not matter.
    const free = finds.filter(({ key }) => query.isReached(query.reachableFrom([key], shut), at));
    if (free.length > 0) states.push({ at, opened: new Set([...opened, ...free.map(({ lock }) => lock)]) });
    else states.push(...finds.map(({ lock, key }) => ({ at: key, opened: new Set([...opened, lock]) })));
  }
  return { reached, shut: shutDoors(locks, everOpened, jammed) };
}

/** The doors that stay shut for a player who also squeezes through tight spots and jumps off ledges. */
export function doorsThatStayShut(
  query: LevelQuery,
  starts: readonly number[],
  locks: readonly Lock[],
  jammed: ReadonlySet<number>,
): Set<number> {
  const opened = new Set<Lock>();
  const left = locks.filter(({ doors }) => ![...doors].every((door) => jammed.has(door)));
  for (let count = -1; count < opened.size && opened.size < left.length; ) {
    count = opened.size;
    const reach = query.spans.possibleReach(starts, shutDoors(locks, opened, jammed));
    for (const lock of left) if (lock.keys.some((key) => query.spans.isReached(reach, key))) opened.add(lock);
  }
  return shutDoors(locks, opened, jammed);
}
