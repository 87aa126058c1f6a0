import { restrictCells } from "../../constraints/restrict.ts";
import { type Fault, type Placement, toVariants } from "../../kit/placements.ts";
import { Random } from "../../solver/random.ts";
import type { Solution } from "../../solver/solver.ts";
import { formatCell } from "../../topology/space.ts";
import type { Attempt } from "../attempts.ts";
import { blamingNow } from "../blame.ts";
import { explainImpossible, type Failure, problemOf } from "../explain.ts";
import { findFaults } from "../faults.ts";
import { keep } from "../kept.ts";
import type { ScenePlacement } from "../scene.ts";
import type { PassTask, Task } from "../task.ts";
import { type FootingClause, footingClause, type Layer } from "./footing.ts";
import { NOTHING } from "./pass-kit.ts";

/** What earlier generations' passes placed, and is to stay. */
export interface KeptProps {
  readonly placements: readonly ScenePlacement[];
  /** The only cells that may get something new. @default all */
  readonly cells?: ReadonlySet<number>;
}

/** The level with what each pass adds, or why one of them found nothing. */
export async function runPasses(
  task: Task,
  level: readonly Placement[],
  props: KeptProps,
  seed: number,
  solve: (attempt: Attempt) => Promise<Solution>,
): Promise<readonly Placement[] | Failure> {
  const { grid } = task;
  const layers = [layerOf(task, level)];
  let placements = level;
  for (const [index, pass] of task.passes.entries()) {
    const footings = footingsOf(pass, layers);
    const stays = (prop: ScenePlacement): boolean => {
      const variant = pass.compiled.variantOf(prop.module, prop);
      return (
        prop.locked || variant < 0 || footings.every(({ allows }) => allows(grid.indexOf(prop.cell), variant))
      );
    };
    const kept = keep(pass, ownOf(pass, props.placements).filter(stays));
    const closed = props.cells
      ? [...layers[0].variants.keys()].filter((cell) => !props.cells?.has(cell) && !kept.taken.has(cell))
      : [];
    const untouched = {
      description: "the cells outside the area get nothing new",
      constraints: [
        restrictCells(closed, (variant) => pass.compiled.variants[variant].module.name === NOTHING),
      ],
    };
    const clauses = [...kept.clauses, untouched, ...footings, ...pass.clauses];
    const solution = await solve({
      problem: problemOf(pass, kept.topology, clauses),
      // In rows, props that keep their distance would line up along the first edge.
      options: {
        cellOrder: "random",
        seed: new Random(seed, 3 + index).below(2 ** 32),
        weightsAt: pass.weigher?.weightsAt,
      },
    });
    if (solution.status !== "solved") {
      const { clash = [], cells = [] } =
        solution.status === "impossible" ? explainImpossible(pass, kept.topology, clauses, solution) : {};
      const why = clash.length > 0 ? `: it cannot be that ${clash.join(" and ")}` : "";
      return {
        message: `The pass ${JSON.stringify(pass.name)} fitted on none of the levels tried${why}.`,
        cells,
        clash,
      };
    }
    const added = kept.placementsWith(solution.variants).filter(({ module }) => module !== NOTHING);
    layers.push(layerOf(pass, added));
    placements = placements.concat(added.map((placement) => ({ ...placement, pass: pass.name })));
  }
  return placements;
}

/** Holds each pass's placements against its rules and constraints. */
export function findPassFaults(task: Task, placements: readonly Placement[]): Fault[] {
  const faults = placements.flatMap(({ pass, module, cell }): Fault[] => {
    if (pass === undefined || task.passes.some(({ name }) => name === pass)) return [];
    const message = `${JSON.stringify(module)} at ${formatCell(cell)} is of the pass ${JSON.stringify(pass)}, which the scene does not have.`;
    return [{ message, cells: [cell] }];
  });
  const layers = task.passes.length > 0 ? [layerOf(task, placements)] : [];
  return faults.concat(
    task.passes.flatMap((pass) => {
      const own = ownOf(pass, placements);
      const clauses = [...footingsOf(pass, layers), ...pass.clauses];
      layers.push(layerOf(pass, own));
      return findFaults({ ...pass, clauses }, own);
    }),
  );
}

function footingsOf(pass: PassTask, earlier: readonly Layer[]): FootingClause[] {
  const layers = [...earlier];
  return pass.footings.map((rule, index) =>
    blamingNow(`pass ${JSON.stringify(pass.name)}, rules[${index}]`, () => footingClause(rule, pass, layers)),
  );
}

/** To its own task, a pass is the first. */
function ownOf({ name }: PassTask, placements: readonly ScenePlacement[]): ScenePlacement[] {
  return placements.flatMap(({ pass, ...placement }) => (pass === name ? [placement] : []));
}

function layerOf({ compiled, grid }: Task, placements: readonly Placement[]): Layer {
  return { compiled, variants: toVariants(compiled, grid, placements).variants };
}
