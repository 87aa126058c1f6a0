import { setLastOpened, writeDraft } from "../project/browser-storage.ts";
import { warn } from "./notices.ts";
import { hasChanges, projectIfOpen, useProjects } from "./project-store.ts";

/** Stores every change in the browser as a draft, and deletes the draft once the project has no unsaved changes. */
export function autosaveDrafts(): void {
  useProjects.subscribe(async (state, before) => {
    const project = projectIfOpen(state);
    if (!project || (project === projectIfOpen(before) && state.saved === before.saved)) return;
    const { source, scene, kitEdit, outdated } = project;
    const version = state.saved.get(source.id)?.version;
    const isChanged = hasChanges(project, state);
    try {
      setLastOpened(source.id);
      await writeDraft(source.id, isChanged ? { scene, kitEdit, outdated, version } : undefined);
    } catch (error) {
      return warn(
        `This browser cannot keep your work, so save it before you leave. (${(error as Error).message})`,
      );
    }
    useProjects.setState(({ unsavedIds }) => {
      const others = [...unsavedIds].filter((id) => id !== source.id);
      return { autosaved: project, unsavedIds: new Set(isChanged ? [...others, source.id] : others) };
    });
  });
  addEventListener("beforeunload", (event) => {
    const state = useProjects.getState();
    const project = projectIfOpen(state);
    if (project && project !== state.autosaved && hasChanges(project)) event.preventDefault();
  });
}
