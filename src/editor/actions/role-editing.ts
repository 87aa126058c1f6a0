import { InputError, type Kit, type Role, withLevel } from "../../index.ts";
import { countProblems, sentence } from "../../tools/index.ts";
import type { Project } from "../project/project.ts";
import { changedRoles, ROLE_WORDS, roleOf, withRole } from "../scene/roles.ts";
import { useLatestCheck } from "../state/checks.ts";
import { inform } from "../state/notices.ts";
import { commitOver, currentProject } from "../state/project-store.ts";
import { enqueue, type TaskContext } from "../state/tasks.ts";
import { foreground } from "../worker/clients.ts";
import { rebuildKit } from "./kit-editing.ts";

/** How many of the other models that a correction moved are named. */
const MAX_NAMED = 3;

/** Gives a model another role, and makes the level follow, as one undo step. It is refused if that breaks either. */
export function correctRole(model: string, role: Role): void {
  enqueue("Rebuilding the kit", async (context) => {
    const before = currentProject();
    if (roleOf(before.kit, model) === role) return;
    const move = `${model} to ${ROLE_WORDS[role][0]}`;
    try {
      const rebuilt = await rebuildKit((document, kit) => withRole(document, kit, model, role), context);
      if (roleOf(rebuilt.kit, model) !== role) throw new InputError("The kit has no use for it there.");
      const project = await withFollowingLevel(rebuilt, context);
      commitOver(before, `Move ${move}`, project);
      const level = listFloors(project) === listFloors(before) ? "" : " The level was generated again.";
      inform(`Moved ${move}.${describeOtherMoves(before.kit, project.kit, model)}${level}`);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      throw new Error(`Cannot move ${move}. ${withoutKitFileAdvice(error.reason)}`);
    }
  });
}

async function withFollowingLevel(project: Project, context: TaskContext): Promise<Project> {
  const { kit, scene } = project;
  if (scene.placements.length === 0) return project;
  const report = useLatestCheck.getState().check?.report;
  const allowedProblems = report ? countProblems(report) : 0;
  const result = await foreground.run((jobs) => jobs.followKit(scene, allowedProblems), { kit, ...context });
  if (result.failure) throw new InputError(result.failure.message);
  const { faults, requirements } = result.report;
  if (countProblems(result.report) > allowedProblems) {
    const missed = requirements.filter((each) => !each.ok).map(({ name }) => JSON.stringify(name));
    throw new InputError(faults[0]?.message ?? `The level would miss ${missed.join(" and ")}.`);
  }
  return { ...project, scene: withLevel(scene, { ...result.level, kit }), outdated: undefined };
}

function listFloors({ scene }: Project): string {
  return scene.placements.flatMap(({ cell, module, pass }) => (pass ? [] : `${cell} ${module}`)).join();
}

/** The kit's refusal speaks to someone who is writing a kit file. */
function withoutKitFileAdvice(reason: string): string {
  const cause = /cannot have its role, as (.*)\. Give it another/.exec(reason)?.[1];
  return cause ? sentence(cause) : reason.replace(/ Name one in "roles"\.$/, "");
}

/** A kit has one flight of stairs, for example, so stating it puts the old one out of use. */
function describeOtherMoves(before: Kit, after: Kit, moved: string): string {
  const others = changedRoles(before, after).filter((model) => model !== moved);
  const named = others
    .slice(0, MAX_NAMED)
    .map((model) => `${model} to ${ROLE_WORDS[roleOf(after, model) ?? "none"][0]}`);
  const rest = others.length > MAX_NAMED ? `, and ${others.length - MAX_NAMED} more` : "";
  return others.length > 0 ? ` That also moved ${named.join(", ")}${rest}.` : "";
}
