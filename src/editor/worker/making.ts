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
import { discAround, type Space } from "../scene/cells.ts";

/** What to make of a scene: all of it, an area, or as little as possible round some cells. */
export type Order =
  { readonly type: "whole" } | { readonly type: "area"; readonly cells: readonly Vec3[] } | Reform;

interface Reform {
  readonly type: "around";
  readonly cells: readonly Vec3[];
  /** The problems that the level may keep, since it has them already. */
  readonly tolerated: number;
  /** Constraints for this once, such as the other landmarks staying where they are. */
  readonly wishes: readonly ConstraintSpec[];
}

/** In cells. Each is tried before the next, and the whole level last. */
const REACHES = [0, 1.5, 2.5, 3.5, 5, 7, 10];
/** A small area that has no plan should say so soon, since a larger one is next. */
const TRIES_IN_SMALL_AREA = 120;

export function make(kit: Kit, scene: Scene, order: Order, options: GenerateOptions): Promise<Generated> {
  if (order.type === "whole") return generate(kit, scene, options);
  return order.type === "area"
    ? regenerate(kit, scene, order.cells, options)
    : reform(kit, scene, order, options);
}

async function reform(
  kit: Kit,
  scene: Scene,
  { cells, tolerated, wishes }: Reform,
  options: GenerateOptions,
): Promise<Generated> {
  const wishful = { ...scene, constraints: [...(scene.constraints ?? []), ...wishes] };
  const hasty = { ...wishful, layout: { ...scene.layout, tries: TRIES_IN_SMALL_AREA } };
  const attempts = [
    ...REACHES.map(
      (reach) => () => regenerate(kit, hasty, columnsNear(levelOf(kit, scene), cells, reach), options),
    ),
    () => generate(kit, wishful, options),
    ...(wishes.length > 0 ? [() => generate(kit, scene, options)] : []),
  ];
  const problems = ({ report }: Generated): number => (report ? countProblems(report) : Infinity);
  let best = await attempts[0]();
  for (const attempt of attempts.slice(1)) {
    if (problems(best) <= tolerated) break;
    const next = await attempt();
    // Of failures, the last speaks of the whole level and so explains most.
    if (!best.report || problems(next) < problems(best)) best = next;
  }
  return best;
}

function columnsNear(space: Space, centres: readonly Vec3[], reach: number): Vec3[] {
  const cells = centres.flatMap((centre) => discAround(space, centre, reach));
  return [...new Map(cells.map((cell) => [String(cell), cell])).values()];
}
