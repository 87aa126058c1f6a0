import type { LevelCells } from "../../index.ts";
import {
  type ConstraintSpec,
  type Generated,
  type GenerateOptions,
  generate,
  type Kit,
  levelOf,
  regenerate,
  type Scene,
  type Vec3,
} from "../../index.ts";
import { countProblems, withSize } from "../../tools/index.ts";
import { cellsWithin, distinctCells } from "../scene/cells.ts";

/** What to generate: the whole level, an area, or as little as possible around some cells. */
export type GenerationRequest =
  { readonly type: "whole" } | { readonly type: "area"; readonly cells: readonly Vec3[] } | RegenerateAround;

interface RegenerateAround {
  readonly type: "around";
  readonly cells: readonly Vec3[];
  /** How many problems the result may have. An edit need not fix those that the level had before. */
  readonly allowedProblems: number;
  /** Not saved in the scene, and dropped as a last resort. They keep the other landmarks in place, for example. */
  readonly extraConstraints: readonly ConstraintSpec[];
}

/** The radii of the areas to regenerate, in cells. They are tried in turn, and then the whole level. */
const RADII = [0, 1.5, 2.5, 3.5, 5, 7, 10];
/** Floor plans to try for each area. It is low so that an area that is too small fails quickly. */
const TRIES_IN_SMALL_AREA = 120;

export function runGeneration(
  kit: Kit,
  scene: Scene,
  request: GenerationRequest,
  options: GenerateOptions,
): Promise<Generated> {
  if (request.type === "whole") return generate(kit, scene, options);
  // An edit names cells, so even a new level that it falls back on must keep the size.
  return request.type === "area"
    ? regenerate(kit, scene, request.cells, options)
    : regenerateAround(kit, withSize(scene, scene.size), request, options);
}

async function regenerateAround(
  kit: Kit,
  scene: Scene,
  { cells, allowedProblems, extraConstraints }: RegenerateAround,
  options: GenerateOptions,
): Promise<Generated> {
  const constrained = { ...scene, constraints: [...(scene.constraints ?? []), ...extraConstraints] };
  const withFewerTries = { ...constrained, layout: { ...scene.layout, tries: TRIES_IN_SMALL_AREA } };
  const attempts = [
    ...RADII.map(
      (radius) => () =>
        regenerate(kit, withFewerTries, columnsNear(levelOf(kit, scene), cells, radius), options),
    ),
    () => generate(kit, constrained, options),
    ...(extraConstraints.length > 0 ? [() => generate(kit, scene, options)] : []),
  ];
  const problems = ({ report }: Generated): number => (report ? countProblems(report) : Infinity);
  let best = await attempts[0]();
  for (const attempt of attempts.slice(1)) {
    if (problems(best) <= allowedProblems) break;
    const next = await attempt();
    // Among failures the last is kept: it is about the whole level, so its message explains most.
    if (!best.report || problems(next) < problems(best)) best = next;
  }
  return best;
}

function columnsNear(space: LevelCells, centres: readonly Vec3[], radius: number): Vec3[] {
  const cells = centres.flatMap((centre) => cellsWithin(space, centre, radius));
  return distinctCells(cells);
}
