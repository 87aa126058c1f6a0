import type { KitChoice } from "../project/kit-choices.ts";
import type { Project } from "../project/project.ts";
import {
  hasOwnLayout,
  isBlank,
  type LevelMode,
  withMode,
  withOtherKit,
  withoutMode,
} from "../scene/modes.ts";
import { inform } from "../state/notices.ts";
import { commitOver, currentProject } from "../state/project-store.ts";
import { enqueue } from "../state/tasks.ts";
import { resetView } from "../state/view-store.ts";
import { foreground, trials } from "../worker/clients.ts";
import { loadChoice, openWithKit } from "./new-level.ts";

/** Replaces the scene's mode and its level, as one undo step. If the kit cannot build the mode, nothing changes. */
export function changeMode(
  mode: LevelMode,
  startFrom = ({ scene }: Project): Project["scene"] => scene,
): void {
  enqueue(
    `Changing to ${mode.name}`,
    async (context) => {
      const project = currentProject();
      const [{ kit }, before] = [project, startFrom(project)];
      const keepsLayout = hasOwnLayout(withoutMode(kit, before));
      const wanted = withMode(kit, before, mode);
      const { scene, reason } = await foreground.run((jobs) => jobs.tryScene(wanted, keepsLayout), {
        kit,
        ...context,
      });
      if (!scene && keepsLayout)
        throw new Error(
          `${mode.name} cannot be built round what you have drawn, pinned and locked. ${reason} To start over, use Start from in the Rooms tab.`,
        );
      if (!scene) throw new Error(`This kit cannot build ${mode.name}. ${reason}`);
      commitOver(project, `Change to ${mode.name}`, {
        ...project,
        scene: { ...wanted, ...scene },
        outdated: undefined,
      });
      resetView(kit);
      inform(
        `Changed to ${mode.name}.${keepsLayout ? " What you have drawn, pinned and locked is kept." : ""}`,
      );
    },
    "mode",
  );
}

/** Opens a copy of the scene that is built from another kit. The original stays, since its edits name its own modules. */
export function changeKit(choosing: KitChoice | Promise<KitChoice>): void {
  enqueue(
    "Changing the kit",
    async (context) => {
      const { source, kit, scene: before } = currentProject();
      const choice = await choosing;
      const chosen = await loadChoice(choice, context);
      const wanted = withOtherKit(kit, before, chosen.kit);
      const keepsLayout = hasOwnLayout(withoutMode(chosen.kit, wanted));
      const { scene, reason } = await trials.run(
        (jobs) => (isBlank(before) ? jobs.tryMode("drawn") : jobs.tryScene(wanted, keepsLayout)),
        { kit: chosen.kit, ...context },
      );
      if (!scene)
        throw new Error(`${choice.name} cannot build this level. ${reason} New shows what it can build.`);
      await openWithKit(
        `${source.name.replace(/ \([^()]*\)[ \d]*$/, "")} (${choice.name})`,
        chosen,
        scene,
        context,
      );
      inform(
        `This is a copy with the kit ${choice.name}. Your paint, pins and locks stay in ${source.name}.`,
      );
    },
    "kit",
  );
}
