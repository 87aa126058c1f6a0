import { basename } from "pathe";
import { writeScene } from "../../index.ts";
import { dropDraft } from "../project/browser-storage.ts";
import { diskSource, type Manifest, readManifest, urlOfFile, writeToDisk } from "../project/disk.ts";
import { kitInputsOf, type Project } from "../project/project.ts";
import { inform, warn } from "../state/notices.ts";
import { commit, currentProject, markSaved, presentOf, useProjects } from "../state/project-store.ts";
import { enqueue, isBusy, type TaskContext } from "../state/tasks.ts";
import { foreground } from "../worker/clients.ts";

const POLL_MS = 1000;

/** A project as its source holds it. */
export type Stored = Project & { readonly version?: string };

/** The versions of the files as the page last read or wrote them. */
let known: Manifest["versions"] = {};

export async function openFromDisk(context: TaskContext): Promise<Stored> {
  const manifest = await readManifest();
  const { input, sceneFile, versions } = manifest;
  const urls = new Map(Object.keys(versions).map((path) => [path, urlOfFile(path)]));
  // Even if they do not open: it is for the next change to mend that.
  known = versions;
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
  // What somebody else wrote a moment ago is not overwritten before the designer has been told.
  const onDisk = (await readManifest()).versions;
  if (written.some((file) => onDisk[file] !== undefined && onDisk[file] !== known[file]))
    return reload(context);
  const { versions } = await writeToDisk({ scene: writeScene(project.scene), kit });
  known = { ...known, ...Object.fromEntries(written.map((file) => [file, versions[file]])) };
  await dropDraft(project.source.id);
  markSaved({ ...project, version: versions[project.file] });
  inform(`Saved ${written.map((file) => basename(file)).join(" and ")}.`);
}

/** Reloads what changes on disk. If the server has gone, it asks again when the designer comes back. */
export function followDisk(): void {
  const poll = async (): Promise<void> => {
    try {
      if (!document.hidden && isOnDisk() && !isBusy()) {
        const { versions } = await readManifest();
        if (changesIn(versions).length > 0 && !isBusy()) enqueue("Reloading from disk", reload);
      }
      setTimeout(poll, POLL_MS);
    } catch {
      addEventListener("focus", poll, { once: true });
    }
  };
  void poll();
}

function isOnDisk(): boolean {
  return presentOf(useProjects.getState())?.source.kind === "disk";
}

function changesIn(versions: Manifest["versions"], before = known): string[] {
  return Object.keys({ ...before, ...versions }).filter((file) => before[file] !== versions[file]);
}

/** Takes everything from disk but what has unsaved changes here. */
async function reload(context: TaskContext): Promise<void> {
  if (!isOnDisk()) return;
  const before = known;
  const fresh = await openFromDisk(context);
  const changed = changesIn(known, before);
  if (changed.length === 0) return;
  const saved = useProjects.getState().saved.get(fresh.source.id);
  const kitEdit = currentProject().kitEdit === saved?.kitEdit ? undefined : currentProject().kitEdit;
  const inputs = kitInputsOf({ ...fresh, scene: currentProject().scene, kitEdit });
  const kit = kitEdit ? await foreground.run((jobs) => jobs.reloadKit(inputs), context) : fresh.kit;

  const own = currentProject();
  const sceneChanged = changed.includes(fresh.file);
  const keepsScene = !sceneChanged || own.scene !== saved?.scene;
  markSaved({ ...fresh, scene: sceneChanged || !saved ? fresh.scene : saved.scene });
  commit("Reload from disk", {
    ...fresh,
    ...(keepsScene && { scene: own.scene, outdated: own.outdated }),
    kit,
    kitEdit,
  });
  const names = (files: readonly string[]): string => files.map((file) => basename(file)).join(", ");
  const clashes = changed.filter((file) => (keepsScene && file === fresh.file) || file === kitEdit?.file);
  if (clashes.length === 0) inform(`Reloaded ${names(changed)}.`);
  else warnOfClash(names(clashes));
}

export function warnOfClash(names: string): void {
  warn(
    `${names} changed on disk, and you have unsaved changes here. Save keeps yours; Open ▸ Revert takes the disk's.`,
  );
}
