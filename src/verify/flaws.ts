import type { Obstacle } from "../navigation/obstacles.ts";
import type { Vec3 } from "../topology/space.ts";
import type { Finding } from "./finding.ts";
import type { LevelQuery } from "./level-query.ts";
import { distinctObstacles } from "./ways-round.ts";

/** One of several reasons why a requirement is not met. */
export interface Flaw {
  /** A clause for people to read. */
  readonly text: string;
  readonly cells: readonly number[];
  readonly line?: readonly Vec3[];
  readonly obstacle?: Obstacle;
}

const MAX_NAMED = 3;

/** The parts of a finding that say what is wrong, and where. */
export function summariseFlaws(
  flaws: readonly Flaw[],
  query: LevelQuery,
): Omit<Finding, "wanted" | "measures"> {
  const texts = [...new Set(flaws.map(({ text }) => text))];
  const more = texts.length > MAX_NAMED ? [`and ${texts.length - MAX_NAMED} more`] : [];
  return {
    ok: false,
    measured: [...texts.slice(0, MAX_NAMED), ...more].join("; "),
    cells: query.coordinates(flaws.flatMap(({ cells }) => cells)),
    lines: flaws.flatMap(({ line }) => (line ? [line] : [])),
    obstacles: distinctObstacles(flaws.flatMap(({ obstacle }) => obstacle ?? [])),
  };
}
