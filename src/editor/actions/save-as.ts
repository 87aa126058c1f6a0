import { basename } from "pathe";
import { IS_SERVED, RefusedWriteError, readListing, writeNewFile } from "../project/disk.ts";
import { download } from "../project/download.ts";
import type { Project, StoredProject } from "../project/project.ts";
import { drafts, dropDraft, refreshDrafts, warnOfStorage } from "../state/drafts.ts";
import { ask, closeFileDialog, type SaveAsQuestion, type SaveDestination } from "../state/file-dialogs.ts";
import { inform } from "../state/notices.ts";
import { addSource, currentProject, useProjects } from "../state/project-store.ts";
import { enqueue, type TaskContext } from "../state/tasks.ts";
import { foreground } from "../worker/clients.ts";
import { markRead, openFromDisk, textsToSave } from "./disk-sync.ts";
import { forgetDropped, loadDropped } from "./opening.ts";

/** Asks for a name to save the open project under. */
export function askToSaveAs(): void {
  closeFileDialog();
  enqueue("Saving", async () => ask({ type: "save-as", destination: await findDestination() }), "save");
}

/** Without a server, or with one that has stopped, a project can still be downloaded. */
export async function findDestination(): Promise<SaveDestination> {
  const listing = IS_SERVED ? await readListing().catch(() => undefined) : undefined;
  const { source, file } = currentProject();
  const served = listing?.scenes.find(({ sceneFile }) => source.kind === "disk" && sceneFile === file);
  if (served) return { kind: "beside", folder: served.copyFolder };
  return listing?.workFolder ? { kind: "with-kit", folder: listing.workFolder } : { kind: "download" };
}

/** Saves the open project under `name`, which has no ending, and goes on editing that copy. */
export function saveAs({ destination, refusal }: SaveAsQuestion, name: string): void {
  const replaces = refusal?.name === name ? refusal.replaces : undefined;
  ask({ type: "save-as", destination, isSaving: true });
  enqueue("Saving", async (context) => {
    const project = currentProject();
    let copy: StoredProject;
    try {
      copy = await writeCopy(project, destination, { name, replaces }, context);
    } catch (error) {
      const [digest] = error instanceof RefusedWriteError ? Object.values(error.digests) : [];
      const { message } = error as Error;
      return ask({ type: "save-as", destination, refusal: { name, message, replaces: digest ?? undefined } });
    }
    closeFileDialog();
    await continueIn(copy, project);
    if (destination.kind === "download") inform(`Downloaded ${name}.zip, which holds the scene and its kit.`);
    else if (destination.kind === "beside" && copy.scene.kit === project.scene.kit)
      inform(`Saved ${copy.file}.`);
    else inform(`Saved ${copy.file}, with its kit at ${copy.scene.kit}.`);
  });
}

export function packProject(project: Project, context: TaskContext): Promise<Uint8Array> {
  const { scene, files, file, kitEdit, sceneBytes } = project;
  return foreground.run((jobs) => jobs.pack({ scene, files, file, kitEdit }, sceneBytes), context);
}

async function writeCopy(
  project: Project,
  destination: SaveDestination,
  { name, replaces }: { readonly name: string; readonly replaces?: string },
  context: TaskContext,
): Promise<StoredProject> {
  if (destination.kind === "download") {
    const [input, pack] = [basename(`${name}.zip`), await packProject(project, context)];
    download(input, pack);
    return loadDropped({ name, files: new Map([[input, pack]]), input }, context, project.source);
  }
  const content =
    destination.kind === "beside"
      ? { ...(await textsToSave(project, context)), from: project.file }
      : await packProject(project, context);
  const { sceneFile } = await writeNewFile({ name: `${name}.json`, replaces }, content);
  return openFromDisk(sceneFile, context);
}

/** Moves the undo steps of the project that was `saved` over to its copy, as far back as they have the same kit. */
async function continueIn(stored: StoredProject, saved: Project): Promise<void> {
  const { disk: _, ...copy } = stored;
  const ids = [saved.source.id, copy.source.id];
  // This tab may have unsaved work in the file that was replaced.
  if (ids[0] !== ids[1]) await drafts.leave(copy.source.id).catch(warnOfStorage);
  const move = (step: Project): Project => {
    const { kit, $schema, topology } = copy.scene;
    const paths = { kit, $schema, ...(topology?.type === "surface" && { topology }) };
    const scene = step.scene === saved.scene ? copy.scene : { ...step.scene, ...paths };
    return { ...copy, scene, outdated: step.outdated };
  };
  addSource(copy.source);
  markRead(stored);
  useProjects.setState(({ history }) => {
    const [done, undone] = [history.done, history.undone].map((steps) =>
      steps.flatMap((step) => {
        if (!ids.includes(step.value.source.id)) return [step];
        const canMove = step.value.source.id === saved.source.id && step.value.kit === saved.kit;
        return canMove ? [{ ...step, value: move(step.value) }] : [];
      }),
    );
    return { history: { done, undone } };
  });
  if (saved.source.kind === "dropped") await forgetDropped(saved.source);
  else if (ids[0] !== ids[1]) await dropDraft(saved.source.id);
  await refreshDrafts();
}
