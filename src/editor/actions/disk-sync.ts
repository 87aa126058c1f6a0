import { basename } from "pathe";
import { writeScene } from "../../index.ts";
import { dropDraft } from "../project/browser-storage.ts";
import { type DiskManifest, diskSource, readManifest, urlOfFile, writeToDisk } from "../project/disk.ts";
import { kitInputsOf, type Project } from "../project/project.ts";
import { inform, warn } from "../state/notices.ts";
import { commit, currentProject, markSaved, projectIfOpen, useProjects } from "../state/project-store.ts";
import { enqueue, isBusy, type TaskContext } from "../state/tasks.ts";
import { foreground } from "../worker/clients.ts";

const POLL_MS = 1000;

/** A project as it is saved. One from disk has the `version` of its scene file. */
export type StoredProject = Project & { readonly version?: string };

/** The versions of the files as the page last read or wrote them. */
let knownVersions: DiskManifest["versions"] = {};

export async function openFromDisk(context: TaskContext): Promise<StoredProject> {
  const manifest = await readManifest();
  const { input, sceneFile, versions } = manifest;
  const urls = new Map(Object.keys(versions).map((path) => [path, urlOfFile(path)]));
  // Set before opening, so that files which fail to open are not tried again until they change.
  knownVersions = versions;
  const opened = await foreground.run((jobs) => jobs.open(urls, input), context);
  return { ...opened, source: diskSource(manifest), file: sceneFile, version: versions[sceneFile] };
}

export async function saveToDisk(project: Project, context: TaskContext): Promise<void> {
  const kitChanged = project.kitEdit !== useProjects.getState().saved.get(project.source.id)?.kitEdit;
  const kitFile = kitChanged
    ? await foreground.run((jobs) => jobs.readKitFile(kitInputsOf(project)), context)
    : undefined;
  const kit = kitFile && { file: kitFile.file, text: kitFile.text };
  const written = kit ? [project.file, kit.file] : [project.file];
  // If another program has just changed one of these files, reload and warn instead of overwriting it.
  const onDisk = (await readManifest()).versions;
  if (written.some((file) => onDisk[file] !== undefined && onDisk[file] !== knownVersions[file]))
    return reload(context);
  const { versions } = await writeToDisk({ scene: writeScene(project.scene), kit });
  knownVersions = { ...knownVersions, ...Object.fromEntries(written.map((file) => [file, versions[file]])) };
  await dropDraft(project.source.id);
  markSaved({ ...project, version: versions[project.file] });
  inform(`Saved ${written.map((file) => basename(file)).join(" and ")}.`);
}

/** Polls for changed files and reloads them. If the server is down, polling resumes when the window gets the focus. */
export function watchDisk(): void {
  const poll = async (): Promise<void> => {
    try {
      if (!document.hidden && isOnDisk() && !isBusy()) {
        const { versions } = await readManifest();
        if (changedFiles(versions).length > 0 && !isBusy()) enqueue("Reloading from disk", reload);
      }
      setTimeout(poll, POLL_MS);
    } catch {
      addEventListener("focus", poll, { once: true });
    }
  };
  void poll();
}

function isOnDisk(): boolean {
  return projectIfOpen(useProjects.getState())?.source.kind === "disk";
}

function changedFiles(versions: DiskManifest["versions"], before = knownVersions): string[] {
  return Object.keys({ ...before, ...versions }).filter((file) => before[file] !== versions[file]);
}

/** Reloads the project from disk, but keeps a scene or a kit file that has unsaved changes in the editor. */
async function reload(context: TaskContext): Promise<void> {
  if (!isOnDisk()) return;
  const before = knownVersions;
  const fresh = await openFromDisk(context);
  const changed = changedFiles(knownVersions, before);
  if (changed.length === 0) return;
  const saved = useProjects.getState().saved.get(fresh.source.id);
  const kitEdit = currentProject().kitEdit === saved?.kitEdit ? undefined : currentProject().kitEdit;
  const inputs = kitInputsOf({ ...fresh, scene: currentProject().scene, kitEdit });
  const kit = kitEdit ? await foreground.run((jobs) => jobs.reloadKit(inputs), context) : fresh.kit;

  const current = currentProject();
  const sceneChanged = changed.includes(fresh.file);
  const keepsScene = !sceneChanged || current.scene !== saved?.scene;
  markSaved({ ...fresh, scene: sceneChanged || !saved ? fresh.scene : saved.scene });
  commit("Reload from disk", {
    ...fresh,
    ...(keepsScene && { scene: current.scene, outdated: current.outdated }),
    kit,
    kitEdit,
  });
  const names = (files: readonly string[]): string => files.map((file) => basename(file)).join(", ");
  const conflicts = changed.filter((file) => (keepsScene && file === fresh.file) || file === kitEdit?.file);
  if (conflicts.length === 0) inform(`Reloaded ${names(changed)}.`);
  else warnOfConflict(names(conflicts));
}

export function warnOfConflict(names: string): void {
  warn(
    `${names} changed on disk, and you have unsaved changes here. Save keeps yours; Open ▸ Revert takes the disk's.`,
  );
}
