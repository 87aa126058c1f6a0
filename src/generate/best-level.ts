import { hasLayout } from "../layout/create-context.ts";
import type { PlanToBuild } from "../layout/plan-to-build.ts";
import type { CompiledScene } from "../scene/compile-scene.ts";
import type { Solver } from "../solver/solver.ts";
import type { Checked } from "../verify/check.ts";
import type { Report } from "../verify/report.ts";
import { countProblems } from "../verify/report.ts";
import type { Failure, LevelFound } from "./generated.ts";

/** The most levels to make before settling for the best of them. */
const MAX_LEVELS = 12;
/** The levels to make before settling for one that meets a requirement only narrowly. */
const LEVELS_BEFORE_NARROW = 4;
/** A narrow pass ranks below a clear one, and above any fault or unmet requirement. */
const NARROW_PENALTY = 0.5;

/** Keeps the best of a generation's levels, and says when to stop making more. */
export class BestLevel {
  result?: LevelFound;
  /** Why the props did not fit the latest level that was rejected. */
  rejection?: Failure;
  readonly #scene: CompiledScene;
  #count = 0;

  constructor(scene: CompiledScene) {
    this.#scene = scene;
  }

  /** Also tells the plan where its links went wrong. */
  offer(checked: Checked, plan: PlanToBuild, replay: () => Solver): void {
    this.#count++;
    const warnings = [
      ...checked.report.warnings.filter(({ debris }) => debris),
      ...(plan.warning ? [{ message: plan.warning, cells: [] }] : []),
      ...checked.report.warnings.filter(({ debris }) => !debris),
    ];
    const report = { ...checked.report, warnings };
    const links = report.requirements.find(({ type, ok }) => type === "links" && !ok);
    plan.reject(links?.cells ?? [], "navmesh");
    if (this.result && this.#penalty(report) >= this.#penalty(this.result.report)) return;
    this.result = { ...checked, report, ok: report.ok, status: report.ok ? "done" : "unmet", replay };
  }

  reject(failure: Failure): void {
    this.#count++;
    this.rejection = failure;
  }

  get isFinal(): boolean {
    // A scene without a layout gets its whole budget at once. If that gave no level, other seeds are not tried.
    if (this.#count === 0) return !hasLayout(this.#scene);
    if (this.#count === MAX_LEVELS) return true;
    // Kept placements mostly decide how narrowly a level passes, so with any of them more tries seldom help.
    const acceptsNarrow = this.#count >= LEVELS_BEFORE_NARROW || this.#scene.kept.cells.size > 0;
    if (!this.result) return false;
    const { requirements, faults } = this.result.report;
    // The solver obeys every rule that it can see, so another seed can mend only a fault on the navmesh.
    if (faults.some(({ obstacle }) => obstacle)) return false;
    return requirements.every(({ ok }) => ok) && (acceptsNarrow || !this.#isNarrow(this.result.report));
  }

  #penalty(report: Report): number {
    return countProblems(report) + (this.#isNarrow(report) ? NARROW_PENALTY : 0);
  }

  /**
   * A warning that names a place, such as a departure from the room graph, is one that another floor plan may mend.
   * Blocks may come out as little but ground, which another seed mends.
   */
  #isNarrow({ requirements, warnings }: Report): boolean {
    const isBlocks = this.#scene.compiled.kit.analysis?.inventory?.kind === "blocks";
    return (
      (isBlocks && warnings.some(({ debris }) => debris)) ||
      requirements.some(({ narrowly }) => narrowly) ||
      (hasLayout(this.#scene) && warnings.some(({ cells }) => cells.length > 0))
    );
  }
}
