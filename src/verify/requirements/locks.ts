import type { RequirementSettings } from "../../scene/requirements/kinds.ts";
import { counted } from "../../util/wording.ts";
import { type Door, findDoors, findUnreached, locksOf } from "../doors.ts";
import { labelMarker } from "../find-markers.ts";
import { type Finding, missingTag } from "../finding.ts";
import { type Flaw, summariseFlaws } from "../flaws.ts";
import type { LevelQuery } from "../level-query.ts";
import { doorsThatStayShut } from "../play.ts";
import { findRoomFloors } from "../rooms/room-floors.ts";
import { showWaysRound } from "../ways-round.ts";

export function verifyLocks({ from, to }: RequirementSettings<"locks">, query: LevelQuery): Finding {
  const wanted = `every door opened and needed, and "${to}" reached`;
  const missing = missingTag(query, [from, to], wanted, ["doors", "faults"]);
  if (missing) return missing;
  const [starts, goals] = [query.cellsTagged(from), query.cellsTagged(to)];
  const doors = findDoors(query);
  const targets = query
    .markersNamed(to)
    .map((goal) => ({ cell: goal.cell, label: labelMarker(goal, query.grid) }));
  const unreached = findUnreached(query, starts, doors, targets);
  const flaws = unreached.length > 0 ? unreached : findPointlessDoors(query, starts, goals, doors);
  const measures = { doors: doors.length, faults: flaws.length };
  if (flaws.length > 0) return { ...summariseFlaws(flaws, query), wanted, measures };
  return {
    ok: true,
    measured: `${counted(doors.length, "door")} opened, and "${to}" reached`,
    wanted,
    measures,
    cells: query.coordinates([
      ...starts,
      ...doors.flatMap(({ lock, cells }) => [...lock.keys, ...cells]),
      ...goals,
    ]),
  };
}

/** The doors that could stay shut without putting a goal or a room out of reach. */
function findPointlessDoors(
  query: LevelQuery,
  starts: readonly number[],
  goals: readonly number[],
  doors: readonly Door[],
): Flaw[] {
  if (doors.length === 0) return [];
  const { spans } = query;
  const ifAllOpen = spans.possibleReach(starts);
  const rooms = findRoomFloors(query).rooms.flatMap(({ anchor }) => anchor ?? []);
  const prizes = [...goals, ...rooms].filter((cell) => spans.isReached(ifAllOpen, cell));
  const guardsSomething = (shut: ReadonlySet<number>): boolean => {
    const reach = spans.possibleReach(starts, shut);
    return prizes.some((cell) => !spans.isReached(reach, cell));
  };
  return doors.flatMap(({ cells, label }) => {
    const jammed = new Set(cells);
    // Most doors are the only way to something, which takes one search to see. Others may guard a key.
    if (guardsSomething(jammed)) return [];
    const shut = doorsThatStayShut(query, starts, locksOf(doors), jammed);
    if (shut.size > jammed.size && guardsSomething(shut)) return [];
    const { lines, obstacles } = showWaysRound(query, starts, goals.slice(0, 1), shut);
    return { text: `${label} guards nothing`, cells, line: lines.at(0), obstacle: obstacles.at(0) };
  });
}
