import { basename } from "pathe";
import { afterSave, differingFiles, rebase } from "../project/bases.ts";
import {
  type DiskManifest,
  digestFiles,
  diskSource,
  type FoundDigests,
  RefusedWriteError,
  readManifest,
  type SaveTexts,
  urlOfFile,
  writeToDisk,
} from "../project/disk.ts";
import {
  hasSameKit,
  kitInputsOf,
  type Project,
  type StoredProject,
  sceneTextOf,
} from "../project/project.ts";
import { dropDraft } from "../state/drafts.ts";
import { ask, closeFileDialog } from "../state/file-dialogs.ts";
import { inform, warn } from "../state/notices.ts";
import {
  addBase,
  baseOf,
  commit,
  currentProject,
  markSaved,
  projectIfOpen,
  savedStateOf,
  unsavedKitEdit,
  useProjects,
} from "../state/project-store.ts";
import { enqueue, isBusy, type TaskContext } from "../state/tasks.ts";
import { listed } from "../wording.ts";
import { foreground } from "../worker/clients.ts";

const POLL_MS = 1000;

/** For each scene file, the versions of its project's files as the page last read or wrote them. */
const knownVersions = new Map<string, DiskManifest["versions"]>();

export async function openFromDisk(sceneFile: string, context: TaskContext): Promise<StoredProject> {
  const { input, versions } = await readManifest(sceneFile);
  const urls = new Map(Object.keys(versions).map((path) => [path, urlOfFile(path)]));
  try {
    const opened = await foreground.run((jobs) => jobs.open(urls, input), context);
    const [source, digests] = [diskSource(sceneFile), await digestFiles(opened.files)];
    return {
      ...opened,
      source,
      file: sceneFile,
      base: addBase(source, digests),
      disk: { digests, versions },
    };
  } catch (error) {
    // Files that fail to open are not tried again until they change.
    if (!context.signal.aborted) knownVersions.set(sceneFile, versions);
    throw error;
  }
}

/** Notes what a source holds, as it was just read. */
export function markRead({ disk, ...project }: StoredProject): void {
  if (disk) knownVersions.set(project.file, disk.versions);
  markSaved(project.source, { scene: project.scene, digests: disk?.digests });
}

/** The scene's text, and the kit file's if that has changed since it was saved. */
export async function textsToSave(project: Project, context: TaskContext): Promise<SaveTexts> {
  const scene = sceneTextOf(project);
  if (project.kitEdit === savedStateOf(project).kitEdit) return { scene };
  const { file, text } = await foreground.run((jobs) => jobs.readKitFile(kitInputsOf(project)), context);
  return { scene, kit: { file, text } };
}

/** Writes the open project. If the disk has changes that this would replace and `agreed` does not cover, it asks. */
export async function saveToDisk(context: TaskContext, agreed: FoundDigests = {}): Promise<void> {
  const project = currentProject();
  try {
    await write(project, agreed, context);
  } catch (refusal) {
    if (!(refusal instanceof RefusedWriteError)) throw refusal;
    const onDisk = await openFromDisk(project.file, context).catch((error: Error) => error);
    context.signal.throwIfAborted();
    if (!(onDisk instanceof Error)) await follow(onDisk, context);
    // The refused files may have had no changes here, and then this tab has just taken the disk's.
    const digests = { ...agreed, ...refusal.digests };
    const conflicts = differingFiles(baseOf(currentProject()).digests, digests, Object.keys(digests));
    if (conflicts.length === 0) return saveToDisk(context);
    ask({
      type: "conflict",
      digests: Object.fromEntries(conflicts.map((file) => [file, digests[file]])),
      onDisk,
    });
  }
}

export function keepMine(agreed: FoundDigests): void {
  closeFileDialog();
  enqueue("Saving", (context) => saveToDisk(context, agreed));
}

/** Gives up the unsaved changes to these files only. It can be undone. */
export function takeFromDisk(files: readonly string[]): void {
  closeFileDialog();
  enqueue("Reloading from disk", async (context) => {
    await follow(await openFromDisk(currentProject().file, context), context, files);
    inform(`Took ${namesOf(files)} from disk. Undo brings yours back.`);
  });
}

/** Polls for changed files and reloads them. If the server is down, polling resumes when the window gets the focus. */
export function watchDisk(): void {
  const poll = async (): Promise<void> => {
    try {
      const file = openSceneFile();
      if (file && !document.hidden && !isBusy()) {
        const known = knownVersions.get(file);
        const { versions } = await readManifest(file);
        const isCurrent = known === knownVersions.get(file) && !isBusy();
        if (isCurrent && differingFiles(known ?? {}, versions).length > 0)
          enqueue("Reloading from disk", reload);
      }
      setTimeout(poll, POLL_MS);
    } catch {
      addEventListener("focus", poll, { once: true });
    }
  };
  void poll();
}

export function warnOfConflict(files: readonly string[]): void {
  warn(`${namesOf(files)} changed on disk, and you have unsaved changes here. Save asks which to keep.`);
}

function openSceneFile(): string | undefined {
  const project = projectIfOpen(useProjects.getState());
  return project?.source.kind === "disk" ? project.file : undefined;
}

function namesOf(files: readonly string[]): string {
  return listed(files.map((file) => basename(file)));
}

async function write(project: Project, agreed: FoundDigests, context: TaskContext): Promise<void> {
  const { source, file, scene, kitEdit } = project;
  const texts = await textsToSave(project, context);
  const contents = new Map([
    [file, texts.scene],
    ...(texts.kit ? [[texts.kit.file, texts.kit.text] as const] : []),
  ]);
  const [base, written] = [baseOf(project), await digestFiles(contents)];
  const { versions } = await writeToDisk(file, texts, { ...base.digests, ...agreed });
  const others = Object.keys({ ...knownVersions.get(file), ...versions }).filter(
    (each) => !contents.has(each),
  );
  // The other files keep their old versions, so that the next poll finds any change to them.
  knownVersions.set(file, rebase(knownVersions.get(file) ?? {}, versions, others));
  useProjects.setState(({ bases }) => ({ bases: afterSave(bases, base, written) }));
  if (currentProject() === project) await dropDraft(source.id);
  markSaved(source, { scene, kitEdit, digests: { ...savedStateOf(project).digests, ...written } });
  inform(`Saved ${namesOf([...contents.keys()])}.`);
}

async function reload(context: TaskContext): Promise<void> {
  const file = openSceneFile();
  if (file === undefined) return;
  const { taken, conflicts } = await follow(await openFromDisk(file, context), context);
  if (conflicts.length > 0) warnOfConflict(conflicts);
  else if (taken.length > 0) inform(`Reloaded ${namesOf(taken)}.`);
}

/**
 * Takes the changes of `fresh`, as a step that can be undone. A scene or a kit file that has unsaved changes here
 * stays as it is, unless it is `discarded`.
 */
async function follow(
  fresh: StoredProject,
  context: TaskContext,
  discarded: readonly string[] = [],
): Promise<{ taken: string[]; conflicts: string[] }> {
  const { disk: { digests = {}, versions = {} } = {}, ...read } = fresh;
  const saved = savedStateOf(fresh);
  // JSON files are compared by content, since each save rewrites the scene. The others have only their versions.
  const changed = [
    ...differingFiles(saved.digests ?? {}, digests),
    ...differingFiles(knownVersions.get(fresh.file) ?? {}, versions).filter(
      (file) => !(file in digests || file in (saved.digests ?? {})),
    ),
  ];
  // What has not changed stays the same object, since unsaved changes are detected by identity.
  const nowSaved = {
    scene: changed.includes(fresh.file) ? fresh.scene : saved.scene,
    kitEdit: changed.includes(saved.kitEdit?.file ?? "") ? undefined : saved.kitEdit,
  };
  const merge = (current: Project): Project & { kept: string[] } => {
    const keepsScene = current.scene !== saved.scene && !discarded.includes(fresh.file);
    const unsaved = unsavedKitEdit(current);
    const kitEdit = unsaved && !discarded.includes(unsaved.file) ? unsaved : undefined;
    const scene = keepsScene ? current.scene : nowSaved.scene;
    return {
      ...read,
      scene,
      kitEdit: kitEdit ?? nowSaved.kitEdit,
      outdated: scene === current.scene ? current.outdated : undefined,
      kept: [...(keepsScene ? [fresh.file] : []), ...(kitEdit ? [kitEdit.file] : [])],
    };
  };
  const inputs = merge(currentProject());
  const kit = hasSameKit(inputs, fresh)
    ? fresh.kit
    : await foreground.run((jobs) => jobs.reloadKit(kitInputsOf(inputs)), context);

  // The level may have been edited while the kit was loading.
  const current = currentProject();
  const { kept, ...merged } = merge(current);
  const base = rebase(baseOf(current).digests, digests, kept);
  const taken = [...new Set([...changed, ...discarded])].filter((file) => !kept.includes(file));
  knownVersions.set(fresh.file, versions);
  if (taken.length > 0) commit("Reload from disk", { ...merged, kit, base: addBase(fresh.source, base) });
  markSaved(fresh.source, { ...nowSaved, digests });
  return { taken, conflicts: differingFiles(base, digests, kept) };
}
