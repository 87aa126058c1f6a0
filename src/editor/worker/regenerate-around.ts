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
import { countProblems } from "../../tools/index.ts";
import { cellsWithin, distinctCells } from "../scene/cells.ts";

interface RegenerateAround {
  readonly cells: readonly Vec3[];
  /** How many problems the result may have. An edit need not fix those that the level had before. */
  readonly allowedProblems: number;
  /** Not saved in the scene, and dropped as a last resort. They keep the other landmarks in place, for example. */
  readonly extraConstraints?: readonly ConstraintSpec[];
  /** Whether to give up instead of generating the whole level. */
  readonly staysNear?: boolean;
}

/** The radii of the areas to regenerate, in cells. They are tried in turn, and then the whole level. */
const RADII = [0, 1.5, 2.5, 3.5, 5, 7, 10];
/** Floor plans to try. They are few, so that an area that is too small fails quickly, and the whole edit ends soon. */
const TRIES = { area: 120, whole: 400 };

/** Regenerates larger and larger areas round some cells, until the level is good enough. */
export async function regenerateAround(
  kit: Kit,
  scene: Scene,
  { cells, allowedProblems, extraConstraints = [], staysNear }: RegenerateAround,
  { onProgress, ...options }: GenerateOptions,
): Promise<Generated> {
  const constrained = { ...scene, constraints: [...(scene.constraints ?? []), ...extraConstraints] };
  const limited = (own: Scene, tries: number): Scene => ({ ...own, layout: { ...scene.layout, tries } });
  const near = (radius: number): Vec3[] =>
    distinctCells(cells.flatMap((centre) => cellsWithin(levelOf(kit, scene), centre, radius)));
  const wholes = staysNear ? [] : extraConstraints.length > 0 ? [constrained, scene] : [scene];
  const attempts: ((own: GenerateOptions) => Promise<Generated>)[] = [
    ...RADII.map(
      (radius) => (own: GenerateOptions) =>
        regenerate(kit, limited(constrained, TRIES.area), near(radius), own),
    ),
    ...wholes.map((whole) => (own: GenerateOptions) => generate(kit, limited(whole, TRIES.whole), own)),
  ];
  const attempt = (index: number): Promise<Generated> =>
    attempts[index]({
      ...options,
      onProgress: ({ stage }) => onProgress?.({ stage, attempt: index + 1, share: index / attempts.length }),
    });
  const problems = ({ report }: Generated): number => (report ? countProblems(report) : Infinity);
  let best = await attempt(0);
  for (let index = 1; index < attempts.length && problems(best) > allowedProblems; index++) {
    const next = await attempt(index);
    // Among failures the last is kept: it is about the whole level, so its message explains most.
    if (!best.report || problems(next) < problems(best)) best = next;
  }
  return best;
}
