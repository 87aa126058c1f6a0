import type { Kit } from "../../kit/kit.ts";
import { growColumns } from "../../layout/editing/close-seams.ts";
import { type EditablePlan, EditRefused } from "../../layout/editing/editable-plan.ts";
import { readPlan } from "../../layout/editing/read-plan.ts";
import { type PlanRooms, readRooms, updateGraph } from "../../layout/editing/update-graph.ts";
import { authoredGraph, graphToVerify, stampGraph } from "../../level/graph-stamp.ts";
import { type Level, levelOf, toVariants } from "../../level/placements.ts";
import type { RoomGraph } from "../../level/room-graph.ts";
import type { Scene } from "../../scene/scene.ts";
import { STREAMS, sceneSeed } from "../../scene/seed.ts";
import { Random } from "../../solver/random.ts";
import type { Solver } from "../../solver/solver.ts";
import { type Checked, verifyLevel } from "../../verify/check.ts";
import { countProblems } from "../../verify/report.ts";
import { type Failure, type Generated, isFailure } from "../generated.ts";
import type { Run } from "../run.ts";
import { findRoomsToRefurnish, finishLevel } from "./finish-level.ts";
import { type OpenLevel, openLevel } from "./open-level.ts";
import { type RebuildOptions, rebuild } from "./rebuild.ts";

/** The result of an edit. Its `notes` say, each in a sentence, what it did or left out beyond what was asked. */
export type Edited = Generated & { readonly notes: readonly string[] };

/** One kind of change to a built level. */
export interface PlanEdit {
  /** Changes the plan, or throws an `EditRefused`. `tries` counts the plans that were given up. */
  change(plan: EditablePlan, tries: number, random: Random): RebuildOptions | undefined;
  /** The storeys that it needs. The level grows if it has fewer. */
  storeys?(plan: EditablePlan): number;
  /** The graph that the level then has. By default, the one that it had, with the rooms and links that have changed. */
  graph?(before: PlanRooms, after: PlanRooms, plan: EditablePlan): RoomGraph;
  /** A last change to the level's props. */
  finish?(level: Level, plan: EditablePlan, random: Random): Level;
}

/** How many floor plans an edit tries. They differ in where their stairs and corridors go. */
export const MAX_TRIES = 3;

/** level → floor plan → edit → solver → props → level → navmesh → report. The edit stays whatever the report says. */
export async function applyEdit(kit: Kit, scene: Scene, edit: PlanEdit, run: Run): Promise<Edited> {
  const random = new Random(sceneSeed(scene), STREAMS.floorPlans);
  let replay = replayNothing;
  const refuse = (status: "impossible" | "out-of-budget", failure: Failure): Edited => {
    return { ok: false, status, failure, replay, notes: [], ...run.stats() };
  };
  try {
    const open = await openTallEnough(kit, scene, edit, run);
    const { context, variants } = open;
    let failure: Failure | undefined;
    let firstBuilt: Edited | undefined;
    for (let tries = 0; tries < MAX_TRIES; tries++) {
      const plan = readPlan(context, scene.placements, variants);
      const before = readRooms(plan);
      const options = edit.change(plan, tries, random) ?? {};
      if (firstBuilt && options.onlyColumns) break;
      await run.yieldToEventLoop("planning", 0);
      const rebuilt = await rebuild(open, plan, options, run, random);
      ({ replay } = rebuilt);
      if (rebuilt.status !== "solved") {
        failure = explainUnbuildable(plan, rebuilt.conflict);
        continue;
      }
      const finish = async (area: RebuildOptions["area"]): Promise<Checked | Failure> => {
        const built = await finishLevel(open, plan, rebuilt, { seed: random.nextSeed(), area }, run);
        if (isFailure(built)) return built;
        const level = withGraph(edit.finish?.(built, plan, random) ?? built, open, edit, before, plan);
        const settings = { ...context.scene.settings, roomGraph: level.roomGraph };
        return run.check(() => verifyLevel({ ...context.scene, settings }, level, run.options));
      };
      const checked = await finishUnblocked(finish, plan, options.area);
      if (!("report" in checked)) {
        failure = checked;
        continue;
      }
      const { ok } = checked.report;
      const edited: Edited = {
        ...checked,
        ok,
        status: ok ? "done" : "unmet",
        replay,
        notes: [...plan.notes],
        ...run.stats(),
      };
      if (!blocksLink(plan, checked)) return edited;
      firstBuilt ??= edited;
    }
    return firstBuilt ? { ...firstBuilt, ...run.stats() } : refuse("out-of-budget", failure as Failure);
  } catch (error) {
    if (!(error instanceof EditRefused)) throw error;
    return refuse("impossible", { message: error.message, cells: error.cells, clash: [] });
  }
}

/** The `replay` of an edit that was refused before anything was solved. */
export function replayNothing(): Solver {
  throw new Error("Nothing was solved, so there are no steps to replay.");
}

/** Finishes the level, and again with new props in the touched rooms if that leaves fewer problems. */
async function finishUnblocked(
  finish: (area: RebuildOptions["area"]) => Promise<Checked | Failure>,
  plan: EditablePlan,
  area: RebuildOptions["area"],
): Promise<Checked | Failure> {
  const first = await finish(area);
  const rooms = "report" in first && !area && findRoomsToRefurnish(plan, first);
  if (!rooms) return first;
  const second = await finish(rooms);
  return "report" in second && countProblems(second.report) < countProblems(first.report) ? second : first;
}

/** Whether a way that the plan has is too narrow or too steep beside the edit. Other stairs may leave it open. */
function blocksLink(plan: EditablePlan, { report }: Checked): boolean {
  const near = growColumns(plan, plan.changed, 1);
  return report.requirements.some(
    ({ type, obstacles = [] }) =>
      type === "links" && obstacles.some(({ cell }) => near.has(plan.columnAt([cell[0], cell[2]]))),
  );
}

function explainUnbuildable(plan: EditablePlan, conflict: number): Failure {
  const { space, fixed } = plan;
  const isBesideFixed =
    conflict >= 0 && [conflict, ...space.ring(conflict)].some((cell) => fixed.has(plan.columnOf(cell)));
  const why = isBesideFixed ? "that beside what is locked or pinned" : "that";
  const message = `The kit has no modules that fit together for ${why}, so nothing has changed.`;
  return { message, cells: conflict < 0 ? [] : [space.grid.cellAt(conflict)], clash: [] };
}

async function openTallEnough(kit: Kit, scene: Scene, edit: PlanEdit, run: Run): Promise<OpenLevel> {
  const open = await openLevel(kit, scene, run);
  const { context, variants } = open;
  const storeys = context.space.facts.stacks && edit.storeys?.(readPlan(context, scene.placements, variants));
  const [width, height, depth] = scene.size;
  return storeys && storeys > height
    ? openLevel(kit, { ...scene, size: [width, storeys, depth] }, run)
    : open;
}

/** The links are read from what was built, since a module may open a way that the plan did not ask for. */
function withGraph(
  { roomGraph: _, ...level }: Level,
  { scene, context }: OpenLevel,
  edit: PlanEdit,
  before: PlanRooms,
  plan: EditablePlan,
): Level {
  const { variants } = toVariants(context.scene.compiled, context.space.grid, level.placements);
  const after = readRooms(readPlan(context, level.placements, variants));
  const old = graphToVerify(levelOf(level.kit, scene));
  const graph =
    edit.graph?.(before, after, plan) ?? updateGraph(old ?? { rooms: [], links: [] }, before, after, plan);
  if (graph.rooms.length === 0) return level;
  const { generated: _stamp, ...own } = graph;
  // Painting does not take a preset's graph over, so the level can still be generated anew once it is released.
  return { ...level, roomGraph: edit.graph || authoredGraph(old) ? own : stampGraph(own, level.placements) };
}
