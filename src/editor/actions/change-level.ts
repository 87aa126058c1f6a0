import type { Kit, Level, Placement, Report, SceneDocument } from "../../index.ts";
import { counted } from "../../tools/index.ts";
import type { Project } from "../project/project.ts";
import { isCheckOf, useLatestCheck } from "../state/checks.ts";
import { informWithRemarks } from "../state/notices.ts";
import { currentProject } from "../state/project-store.ts";
import { enqueue, useTask } from "../state/tasks.ts";
import { duration, titled } from "../wording.ts";
import { foreground } from "../worker/clients.ts";
import type { GenerationRequest } from "../worker/generation.ts";
import { commitResult, withNextLocalSeed } from "./generating.ts";

/** An edit as the worker takes it, and what the designer should know of it beforehand. */
interface PreparedEdit {
  readonly request: GenerationRequest;
  /** @default the project's */
  readonly scene?: SceneDocument;
  readonly notes?: readonly string[];
}

/** An edit that cuts off more than this share of the floor gets a remark. Props that move cut off less. */
const NOTICEABLE_SHARE = 0.01;

/** For each change that has not ended yet, what to call when it does. */
const unfinished = new Set<(isDone: boolean) => void>();

// Cancelling drops the tasks that are still waiting, without running them.
useTask.subscribe(({ label }) => {
  for (const end of label === undefined ? unfinished : []) end(false);
});

/**
 * Queues a change to part of the level, which becomes one undo step. `prepare` gets the project as it is when the
 * change's turn comes. The change is kept whatever it breaks, and the designer is told.
 */
export function changeLevel(
  label: string,
  prepare: (project: Project) => PreparedEdit,
  onEnd?: (isDone: boolean) => void,
): void {
  const end = (isDone: boolean): void => {
    if (unfinished.delete(end)) onEnd?.(isDone);
  };
  unfinished.add(end);
  enqueue(label, async (context) => {
    let isDone = false;
    try {
      const project = currentProject();
      const { check } = useLatestCheck.getState();
      const { request, scene = project.scene, notes = [] } = prepare(project);
      const started = performance.now();
      const result = await foreground.run((jobs) => jobs.generate(withNextLocalSeed(scene), request), {
        kit: project.kit,
        ...context,
      });
      const took = duration(performance.now() - started);
      // A level that has lost its last room has no graph, and must not get the scene's old one back.
      const wanted = result.failure || result.level.roomGraph ? scene : { ...scene, roomGraph: undefined };
      isDone = commitResult(
        label,
        project,
        wanted,
        result,
        project.outdated === "size" ? "settings" : project.outdated,
      );
      if (result.failure) return;
      const changed = countChanged(project.scene, result.level, project.kit);
      const outcome = `${label}: ${changed > 0 ? `${counted(changed, "cell")} changed` : "done"} in ${took}.`;
      const isRepair = request.type === "repair";
      const before = !isRepair && isCheckOf(check, project) ? check.report : undefined;
      const broken = listBroken(before, result.report);
      const lead = isRepair ? "With your edits kept, this is still not met" : "Now not met";
      const remarks = [
        ...notes,
        ...result.notes,
        ...describeLostReach(before, result.report),
        ...(broken.length > 0 ? [`${lead}: ${broken.join(", ")}.`] : []),
      ];
      informWithRemarks(outcome, remarks);
    } finally {
      end(isDone);
    }
  });
}

/** Cells that are new to the level count only if they hold something. */
function countChanged(before: SceneDocument, { placements }: Pick<Level, "placements">, kit: Kit): number {
  const key = ({ cell, module, turns, mirrored }: Placement): string =>
    `${cell} ${module} ${turns} ${mirrored}`;
  const old = new Set(before.placements.flatMap((placement) => [key(placement), `${placement.cell}`]));
  const empty = new Set(kit.modules.flatMap(({ name, mesh }) => (mesh.length === 0 ? name : [])));
  return placements.filter(
    (each) => !old.has(key(each)) && (old.has(`${each.cell}`) || !empty.has(each.module)),
  ).length;
}

/** Floor can be cut off while the requirement still allows it. */
function describeLostReach(before: Report | undefined, after: Report): string[] {
  const [was, is] = [before, after].map((report) =>
    report?.requirements.find(({ type }) => type === "reachable"),
  );
  const lost = Number(was?.measures.share) - Number(is?.measures.share);
  return is?.ok && lost > NOTICEABLE_SHARE ? [`Only ${is.measured} can be reached now.`] : [];
}

function listBroken(before: Report | undefined, after: Report): string[] {
  const wasUnmet = (name: string): boolean =>
    before?.requirements.some((each) => each.name === name && !each.ok) ?? false;
  const names = after.requirements.flatMap(({ name, ok }) => (ok || wasUnmet(name) ? [] : titled(name)));
  return after.faults.length > (before?.faults.length ?? 0) ? [...names, "a rule or a constraint"] : names;
}
