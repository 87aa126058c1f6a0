import type { RequirementSettings } from "../../scene/requirements/kinds.ts";
import { type Finding, missingTag } from "../finding.ts";
import type { LevelQuery } from "../level-query.ts";
import { doorsThatStayShut, play } from "../play.ts";
import { NOTHING_CLOSED } from "../span-query.ts";
import { distinctObstacles, showWaysRound } from "../ways-round.ts";

type Order = RequirementSettings<"order">;

/** `all` are the scene's `order` requirements, this one included. Their doors are all shut at the start. */
export function verifyOrder(
  { from, key, door, to }: Order,
  query: LevelQuery,
  all: readonly Order[],
): Finding {
  const wanted = `"${key}" before "${door}" before "${to}"`;
  const missing = missingTag(query, [from, key, door, to], wanted, ["faults"]);
  if (missing) return missing;
  const [starts, keys, goals] = [from, key, to].map((tag) => query.cellsTagged(tag));
  const doors = query.cellsCoveredBy(door);
  const locks = all.map((order) => ({
    keys: query.cellsTagged(order.key),
    doors: query.cellsCoveredBy(order.door),
  }));

  const outOfReach = starts.flatMap((start) => {
    const missed = (cells: readonly number[], jammed: ReadonlySet<number>, text: string): Missed[] => {
      const { reached, shut } = play(query, start, locks, jammed);
      return cells
        .filter((cell) => !query.isReached(reached, cell))
        .map((cell) => ({ start, cell, shut, text }));
    };
    const missedKeys = missed(keys, doors, `"${key}" is out of reach with "${door}" shut`);
    return missedKeys.length > 0 ? missedKeys : missed(goals, NOTHING_CLOSED, `"${to}" is out of reach`);
  });
  const shut = doorsThatStayShut(query, starts, locks, doors);
  const reach = query.spans.possibleReach(starts, shut);
  const leaks = goals.filter((goal) => query.spans.isReached(reach, goal));
  const waysRound = showWaysRound(query, starts, leaks, shut);

  const blame = ({ start, cell, shut, text }: Missed): string => {
    const passed = query.cellsOf(query.walk(start, cell)?.polygons ?? []).filter((at) => shut.has(at));
    const other = all.find(
      (order, lock) => order.door !== door && passed.some((at) => locks[lock].doors.has(at)),
    );
    return other ? `${text}: "${other.door}" never opens` : text;
  };
  const texts = [...outOfReach.map(blame), ...leaks.map(() => `"${to}" is reached with "${door}" shut`)];
  const faulty = [...outOfReach.map(({ cell }) => cell), ...leaks];
  const blocked = outOfReach.filter(({ start, cell }) => !query.walk(start, cell)).slice(0, 1);
  const walks = [query.walkAvoiding(starts[0], keys[0], doors), query.walk(keys[0], goals[0])];
  return {
    ok: faulty.length === 0,
    measured: [...new Set(texts)].join("; ") || "in that order",
    wanted,
    measures: { faults: faulty.length },
    cells: query.coordinates(faulty.length > 0 ? faulty : [...starts, ...keys, ...doors, ...goals]),
    lines: leaks.length > 0 ? waysRound.lines : walks.flatMap((walk) => (walk ? [walk.points] : [])),
    obstacles: distinctObstacles([
      ...blocked.map(({ start, cell }) => query.obstacleBetween(start, cell)),
      ...waysRound.obstacles,
    ]),
  };
}

/** A cell that playing from `start` never gets to, and the doors that stay shut in that game. */
interface Missed {
  readonly start: number;
  readonly cell: number;
  readonly shut: ReadonlySet<number>;
  readonly text: string;
}
