import type { Obstacle } from "../navigation/obstacles.ts";
import type { Finding } from "./finding.ts";
import type { LevelQuery } from "./level-query.ts";

/** The most ways to draw as evidence, and the most of them to search voxel by voxel. */
const MAX_WALKS = 8;
const MAX_DOUBTFUL = 2;

/**
 * Evidence against a claim that some goals cannot be reached: a walk to each, or else the way that a player might
 * take, with its tight spot or ledge.
 */
export function showWaysRound(
  query: LevelQuery,
  starts: readonly number[],
  goals: readonly number[],
  closed: ReadonlySet<number>,
): Required<Pick<Finding, "lines" | "obstacles">> {
  const reached = goals.length > 0 ? starts.map((start) => query.reachableFrom([start], closed)) : [];
  const startFor = (goal: number): number | undefined =>
    starts.find((_, at) => query.isReached(reached[at], goal));
  const walks = goals.slice(0, MAX_WALKS).flatMap((goal) => {
    const start = startFor(goal);
    return start === undefined ? [] : (query.walkAvoiding(start, goal, closed) ?? []);
  });
  const doubtful = goals
    .filter((goal) => startFor(goal) === undefined)
    .slice(0, MAX_DOUBTFUL)
    .map((goal) => query.spans.doubtfulWay(starts, goal, closed));
  return {
    lines: [...walks, ...doubtful].map(({ points }) => points),
    obstacles: distinctObstacles(doubtful.flatMap(({ obstacle }) => obstacle ?? [])),
  };
}

export function distinctObstacles(obstacles: readonly Obstacle[]): Obstacle[] {
  return [...new Map(obstacles.map((obstacle) => [obstacle.message, obstacle])).values()];
}
