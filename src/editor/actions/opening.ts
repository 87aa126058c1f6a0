import { dirname } from "pathe";
import {
  deleteDropped,
  droppedSources,
  lastOpened,
  listUnstoredDropped,
  readDropped,
  releaseDropped,
  storeDropped,
  uniqueId,
} from "../project/browser-storage.ts";
import { type ChosenInput, chooseInput, type KitSearchFolder } from "../project/choose-input.ts";
import { diskSource, IS_SERVED, readListing, sceneFileOf } from "../project/disk.ts";
import { type PickedFiles, pickFiles } from "../project/dropped-files.ts";
import { EXAMPLE_FILES, EXAMPLES, FIRST_EXAMPLE } from "../project/examples.ts";
import { filesWithEdit, type Project, type ProjectSource, type StoredProject } from "../project/project.ts";
import type { LeftDraft } from "../project/tab-drafts.ts";
import { isReload } from "../project/tab-locks.ts";
import { isBlank } from "../scene/modes.ts";
import { drafts, dropDraft, refreshDrafts, useDrafts, warnOfStorage } from "../state/drafts.ts";
import { closeFileDialog } from "../state/file-dialogs.ts";
import { inform, useNotice, warn } from "../state/notices.ts";
import {
  addSource,
  commit,
  currentProject,
  forgetSteps,
  projectIfOpen,
  useProjects,
} from "../state/project-store.ts";
import { enqueue, type TaskContext } from "../state/tasks.ts";
import { resetView } from "../state/view-store.ts";
import { foreground } from "../worker/clients.ts";
import { markRead, openFromDisk } from "./disk-sync.ts";
import { generateNow } from "./generating.ts";
import { findDrafts, reportDrafts, restoreDraft } from "./restoring.ts";

useProjects.subscribe((state, before) => {
  const project = projectIfOpen(state);
  if (!project || project.source.id === projectIfOpen(before)?.source.id) return;
  resetView(project.kit);
  closeFileDialog();
});

/** Opens what a new address asks for, else what this tab had open, else the served scene, else what any tab had open. */
export function openAtStart(): void {
  enqueue("Opening", async (context) => {
    const [listing, dropped] = await Promise.all([
      IS_SERVED ? readListing() : undefined,
      // Opening reports storage that cannot be read.
      droppedSources().catch(() => []),
      drafts.resume(),
    ]);
    const onDisk = listing?.scenes.map(({ sceneFile }) => diskSource(sceneFile)) ?? [];
    const sources = [...onDisk, ...dropped, ...EXAMPLES];
    useProjects.setState({ sources });
    const started = listing?.started && diskSource(listing.started).id;
    const asked = `scenes/${new URLSearchParams(location.search).get("example")}.json`;
    const choices = [
      !isReload && asked,
      lastOpened("tab"),
      started,
      asked,
      lastOpened("browser"),
      FIRST_EXAMPLE,
    ];
    const [source] = choices.flatMap((id) => sources.filter((each) => each.id === id));
    await openNow(source, context);
    // The server may have been started again on another file.
    for (const id of drafts.sourceIds.filter((each) => !sources.some((other) => other.id === each))) {
      await drafts.leave(id);
      const file = sceneFileOf(id);
      if (file)
        warn(`Your unsaved work in ${file} is kept. Start \`levelwave edit\` on that file to get it back.`);
    }
  });
}

export function openSource(source: ProjectSource): void {
  enqueue(`Opening ${source.name}`, (context) => openNow(source, context), "open");
}

/** Discards the unsaved changes. It can be undone. */
export function revert(): void {
  enqueue("Reverting", async (context) => {
    const stored = await loadSource(currentProject().source, context);
    await dropDraft(stored.source.id);
    commit("Revert", stored);
    markRead(stored);
  });
}

/** Opens a draft that a closed tab has left. This tab's own unsaved work is left in its place. */
export function openLeftDraft(left: LeftDraft): void {
  closeFileDialog();
  enqueue("Opening", async (context) => {
    const { source } = currentProject();
    const stored = await loadSource(source, context);
    await drafts.leave(source.id);
    // If another tab has taken it since, this one gets a copy.
    const draft = (await drafts.adopt(left.key)) ?? left.draft;
    if (draft) await restoreDraft(stored, { draft, isAdopted: true }, context);
    await refreshDrafts();
  });
}

/** Opens dropped or picked files: one of any kind, a folder, or the loose contents of one. */
export function openPicked(picking: PickedFiles | Promise<PickedFiles>): void {
  enqueue("Reading the files", async (context) => {
    await openDropped(await chooseInput(await picking, kitSearchFolders()), context);
  });
}

export async function openDropped(chosen: ChosenInput, context: TaskContext): Promise<void> {
  const project = await loadDropped(chosen, context);
  const { notice } = useNotice.getState();
  addSource(project.source);
  markRead(project);
  await showProject(project, context);
  // Generating has replaced the notice that the files could not be stored.
  if (listUnstoredDropped().includes(project.source.id)) useNotice.setState({ notice });
}

/** Loads files as a new project, which the browser keeps. It may have the name of the project that it `replaces`. */
export async function loadDropped(
  { name, files, input }: ChosenInput,
  context: TaskContext,
  replaces?: ProjectSource,
): Promise<StoredProject> {
  const opened = await foreground.run((jobs) => jobs.open(files, input), context);
  const others = useProjects
    .getState()
    .sources.filter(({ id, kind }) => kind !== "example" && id !== replaces?.id);
  let unique = name;
  for (let number = 2; others.some((other) => other.name === unique); number++) unique = `${name} ${number}`;
  const source: ProjectSource = { id: `dropped:${uniqueId()}`, name: unique, kind: "dropped" };
  await storeDropped(source, { files: opened.files, input }).catch(warnOfStorage);
  return { source, ...opened };
}

/** Closes a dropped project or a copy of an example, and discards this tab's unsaved work in it. */
export function closeSource(source: ProjectSource): void {
  enqueue("Closing", async (context) => {
    const other = useProjects.getState().sources.find(({ id }) => id !== source.id);
    if (other && projectIfOpen(useProjects.getState())?.source.id === source.id)
      await openNow(other, context);
    forgetSteps((project) => project.source.id === source.id);
    if (source.kind !== "dropped") return dropDraft(source.id);
    if (!(await forgetDropped(source)))
      inform(
        `Closed ${source.name} here. The browser keeps it, since another tab has it open or has left work in it.`,
      );
  });
}

/** Takes a dropped project out of this tab, and out of the browser unless another tab needs it. Tells if it did both. */
export async function forgetDropped({ id }: ProjectSource): Promise<boolean> {
  useProjects.setState(({ sources }) => ({ sources: sources.filter((source) => source.id !== id) }));
  await dropDraft(id);
  const wasStored = !listUnstoredDropped().includes(id);
  const { isOpenElsewhere } = await releaseDropped(id);
  if (!wasStored) return true;
  const isNeeded = isOpenElsewhere || (await drafts.listForeign()).some(({ sourceId }) => sourceId === id);
  if (!isNeeded) await deleteDropped(id);
  return !isNeeded;
}

/** Opens a source, with this tab's unsaved work, or with that of a closed tab. */
async function openNow(source: ProjectSource, context: TaskContext): Promise<void> {
  const stored = await loadSource(source, context);
  const found = await findDrafts(source);
  const { draft, isAdopted, left } = found;
  if (draft) await restoreDraft(stored, { draft, isAdopted }, context);
  else {
    markRead(stored);
    // A level is not generated while the designer may still choose a draft.
    if (left.some((each) => each.draft)) commit(`Open ${source.name}`, stored);
    else await showProject(stored, context);
  }
  await refreshDrafts();
  const isEditedElsewhere = useDrafts
    .getState()
    .foreign.some((each) => each.sourceId === source.id && each.isInUse);
  if (isEditedElsewhere && !useNotice.getState().notice)
    inform(`Another tab has unsaved changes to ${source.name}.`);
  reportDrafts(source, found);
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
  const sceneFile = sceneFileOf(source.id);
  if (sceneFile !== undefined) return openFromDisk(sceneFile, context);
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
