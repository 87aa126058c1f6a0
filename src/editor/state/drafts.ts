import { noteOpened, writeDraft } from "../project/browser-storage.ts";
import { warn } from "./notices.ts";
import { hasChanges, presentOf, useProjects } from "./project-store.ts";

/** Stores every change in the browser as it is made, and drops it once the source has it. */
export function keepDrafts(): void {
  useProjects.subscribe(async (state, before) => {
    const project = presentOf(state);
    if (!project || (project === presentOf(before) && state.saved === before.saved)) return;
    const { source, scene, kitEdit, outdated } = project;
    const version = state.saved.get(source.id)?.version;
    const isChanged = hasChanges(project, state);
    try {
      noteOpened(source.id);
      await writeDraft(source.id, isChanged ? { scene, kitEdit, outdated, version } : undefined);
    } catch (error) {
      return warn(
        `This browser cannot keep your work, so save it before you leave. (${(error as Error).message})`,
      );
    }
    useProjects.setState(({ drafted }) => {
      const others = [...drafted].filter((id) => id !== source.id);
      return { kept: project, drafted: new Set(isChanged ? [...others, source.id] : others) };
    });
  });
  addEventListener("beforeunload", (event) => {
    const state = useProjects.getState();
    const project = presentOf(state);
    if (project && project !== state.kept && hasChanges(project)) event.preventDefault();
  });
}
