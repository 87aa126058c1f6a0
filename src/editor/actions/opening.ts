import { basename, dirname } from "pathe";
import {
  deleteDropped,
  dropDraft,
  droppedSources,
  idsWithDrafts,
  lastOpened,
  readDraft,
  readDropped,
  storeDropped,
} from "../project/browser-storage.ts";
import { type ChosenInput, chooseInput, type KitSearchFolder } from "../project/choose-input.ts";
import { diskSource, IS_SERVED, readManifest } from "../project/disk.ts";
import { type PickedFiles, pickFiles } from "../project/dropped-files.ts";
import { EXAMPLE_FILES, EXAMPLES, FIRST_EXAMPLE } from "../project/examples.ts";
import { filesWithEdit, type Project, type ProjectSource } from "../project/project.ts";
import { isBlank } from "../scene/modes.ts";
import { inform, useNotice, warn, warnOf } from "../state/notices.ts";
import { commit, currentProject, markSaved, projectIfOpen, useProjects } from "../state/project-store.ts";
import { enqueue, type TaskContext } from "../state/tasks.ts";
import { setView, VIEW_RESET } from "../state/view-store.ts";
import { foreground } from "../worker/clients.ts";
import { openFromDisk, type StoredProject, warnOfConflict } from "./disk-sync.ts";
import { generateNow } from "./generating.ts";

useProjects.subscribe((state, before) => {
  if (projectIfOpen(state)?.source.id !== projectIfOpen(before)?.source.id) setView(VIEW_RESET);
});

/** Opens what this tab had open, else what was asked for, else what any tab had open, else the first example. */
export function openAtStart(): void {
  enqueue("Opening", async (context) => {
    const onDisk = IS_SERVED ? [diskSource(await readManifest())] : [];
    const [dropped, unsavedIds] = await Promise.all([droppedSources(), idsWithDrafts()]).catch(() => [
      [],
      [],
    ]);
    const sources = [...onDisk, ...dropped, ...EXAMPLES];
    useProjects.setState({ sources, unsavedIds: new Set(unsavedIds) });
    const asked = `scenes/${new URLSearchParams(location.search).get("example")}.json`;
    const choices = [lastOpened("tab"), onDisk[0]?.id, asked, lastOpened("browser"), FIRST_EXAMPLE];
    const [source] = choices.flatMap((id) => sources.filter((each) => each.id === id));
    await openNow(source, context);
  });
}

export function openSource(source: ProjectSource): void {
  enqueue(`Opening ${source.name}`, (context) => openNow(source, context), "open");
}

/** Discards the unsaved changes. It can be undone. */
export function revert(): void {
  enqueue("Reverting", async (context) => {
    const project = await loadSource(currentProject().source, context);
    await dropDraft(project.source.id);
    markSaved(project);
    commit("Revert", project);
  });
}

/** Opens dropped or picked files: one of any kind, a folder, or the loose contents of one. */
export function openPicked(picking: PickedFiles | Promise<PickedFiles>): void {
  enqueue("Reading the files", async (context) => {
    await openDropped(await chooseInput(await picking, kitSearchFolders()), context);
  });
}

export async function openDropped({ name, files, input }: ChosenInput, context: TaskContext): Promise<void> {
  const opened = await foreground.run((jobs) => jobs.open(files, input), context);
  const { sources } = useProjects.getState();
  let unique = name;
  for (let number = 2; sources.some((other) => other.name === unique); number++) unique = `${name} ${number}`;
  const source: ProjectSource = { id: `dropped:${Date.now()}`, name: unique, kind: "dropped" };
  await storeDropped(source, { files: opened.files, input }).catch(warnOf);
  const examples = sources.findIndex(({ kind }) => kind === "example");
  useProjects.setState({ sources: sources.toSpliced(examples, 0, source) });
  markSaved({ source, scene: opened.scene });
  await showProject({ source, ...opened }, context);
}

/** Deletes a dropped project from the browser's storage and from the undo history. */
export function closeDropped({ id }: ProjectSource): void {
  enqueue("Closing", async (context) => {
    const sources = useProjects.getState().sources.filter((source) => source.id !== id);
    if (projectIfOpen(useProjects.getState())?.source.id === id) await openNow(sources[0], context);
    await deleteDropped(id);
    useProjects.setState(({ history }) => {
      const [done, undone] = [history.done, history.undone].map((steps) =>
        steps.filter(({ value }) => value.source.id !== id),
      );
      return { sources, history: { done, undone } };
    });
  });
}

/** Opens a source, with its draft of unsaved work if the browser has one. */
async function openNow(source: ProjectSource, context: TaskContext): Promise<void> {
  const [stored, draft] = await Promise.all([
    loadSource(source, context),
    readDraft(source.id).catch(() => undefined),
  ]);
  markSaved(stored);
  if (!draft) return showProject(stored, context);
  const { files, file } = stored;
  const kitDiffers = draft.kitEdit !== undefined || draft.scene.kit !== stored.scene.kit;
  try {
    const kit = kitDiffers
      ? await foreground.run((jobs) => jobs.reloadKit({ files, file, ...draft }), context)
      : stored.kit;
    commit(`Open ${source.name}`, { ...stored, ...draft, kit });
    if (draft.version === stored.version) inform("Your unsaved work is back.");
    else warnOfConflict(basename(file));
  } catch (error) {
    context.signal.throwIfAborted();
    commit(`Open ${source.name}`, { ...stored, scene: { ...draft.scene, kit: stored.scene.kit } });
    warn(
      `Your unsaved level is back, but your changes to its kit no longer apply. ${(error as Error).message}`,
    );
  }
}

/** Commits an opened project, generates its level if it has none, and shows its kit's warnings. */
async function showProject(project: Project, context: TaskContext): Promise<void> {
  commit(`Open ${project.source.name}`, project);
  if (project.scene.placements.length === 0 && !isBlank(project.scene)) await generateNow(context);
  const [warning, ...others] = project.kit.warnings;
  if (warning && useNotice.getState().notice?.kind !== "error")
    warn(others.length > 0 ? `${warning} The Kit tab lists ${others.length} more.` : warning);
}

export async function loadSource(source: ProjectSource, context: TaskContext): Promise<StoredProject> {
  if (source.kind === "disk") return openFromDisk(context);
  const stored =
    source.kind === "example" ? { files: EXAMPLE_FILES, input: source.id } : await readDropped(source.id);
  if (!stored) throw new Error(`This browser no longer has the files of ${source.name}. Drop them again.`);
  return { source, ...(await foreground.run((jobs) => jobs.open(stored.files, stored.input), context)) };
}

function kitSearchFolders(): KitSearchFolder[] {
  const project = projectIfOpen(useProjects.getState());
  const examples = { files: EXAMPLE_FILES, folder: "scenes" };
  return project ? [{ files: filesWithEdit(project), folder: dirname(project.file) }, examples] : [examples];
}

export function chooseFiles(kind: "files" | "folder"): void {
  pickFiles(kind, openPicked);
}
