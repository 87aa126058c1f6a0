import { differingFiles, rebase } from "../project/bases.ts";
import { download } from "../project/download.ts";
import { type Draft, digestsOfDraft } from "../project/draft.ts";
import { hasSameKit, kitInputsOf, type ProjectSource, type StoredProject } from "../project/project.ts";
import type { LeftDraft } from "../project/tab-drafts.ts";
import { drafts, refreshDrafts } from "../state/drafts.ts";
import { ask, closeFileDialog } from "../state/file-dialogs.ts";
import { inform, warn, warnOf } from "../state/notices.ts";
import { addBase, commit, currentProject, forgetSteps } from "../state/project-store.ts";
import type { TaskContext } from "../state/tasks.ts";
import { foreground } from "../worker/clients.ts";
import { markRead, warnOfConflict } from "./disk-sync.ts";

/** The unsaved work that the browser has for a source. */
interface FoundDrafts {
  /** The one to open: this tab's own, or else the only one that a closed tab has left. */
  readonly draft?: Draft;
  /** Whether a closed tab left it. */
  readonly isAdopted?: boolean;
  /** The others that closed tabs have left. */
  readonly left: readonly LeftDraft[];
  /** Why the browser's storage cannot be read. */
  readonly error?: Error;
}

export async function findDrafts({ id }: ProjectSource): Promise<FoundDrafts> {
  const own = drafts.get(id);
  try {
    const left = await drafts.readLeft(id);
    const readable = left.filter(({ draft }) => draft);
    const adopted = !own && readable.length === 1 ? await drafts.adopt(readable[0].key) : undefined;
    if (!adopted) return { draft: own, left };
    return { draft: adopted, isAdopted: true, left: left.filter(({ draft }) => !draft) };
  } catch (error) {
    return { draft: own, left: [], error: error as Error };
  }
}

/** Opens a project with the changes of this tab's draft. */
export async function restoreDraft(
  stored: StoredProject,
  { draft, isAdopted }: { readonly draft: Draft; readonly isAdopted?: boolean },
  context: TaskContext,
): Promise<void> {
  const { disk, ...project } = stored;
  const { source, file } = project;
  const scene = draft.isSceneSaved ? stored.scene : draft.scene;
  let restored = { ...project, scene, kitEdit: draft.kitEdit, outdated: draft.outdated };
  let kitError: Error | undefined;
  try {
    if (!hasSameKit(restored, stored))
      restored.kit = await foreground.run((jobs) => jobs.reloadKit(kitInputsOf(restored)), context);
  } catch (error) {
    // What is shown instead must not be written over the draft. Its kit may load once a missing file is back.
    await drafts.leave(source.id);
    context.signal.throwIfAborted();
    kitError = error as Error;
    const { kit, kitOptions } = stored.scene;
    restored = { ...restored, scene: { ...scene, kit, kitOptions }, kitEdit: undefined };
  }
  const kept = [...(draft.isSceneSaved ? [] : [file]), ...(restored.kitEdit ? [restored.kitEdit.file] : [])];
  const base = disk && rebase(digestsOfDraft(draft, file, disk), disk.digests, kept);
  const step = { ...restored, base: base && addBase(source, base) };
  commit(`Open ${source.name}`, step);
  // Undoing to an earlier step would write that over the draft of the closed tab.
  if (isAdopted) forgetSteps((other) => other.source.id === source.id && other !== step);
  markRead(stored);

  const conflicts = disk && base ? differingFiles(base, disk.digests, kept) : [];
  if (kitError)
    warn(`Your unsaved level is back, but your changes to its kit no longer apply. ${kitError.message}`);
  else if (conflicts.length > 0) warnOfConflict(conflicts);
  else inform("Your unsaved work is back.");
}

/** Tells of the drafts that were found and not opened. */
export function reportDrafts({ name }: ProjectSource, { draft, left, error }: FoundDrafts): void {
  const damaged = left.find(({ damage }) => damage !== undefined);
  if (error)
    warn(
      `This browser's storage cannot be read, so unsaved work is neither restored nor kept. (${error.message})`,
    );
  else if (!draft && left.some((each) => each.draft)) ask({ type: "drafts", left });
  else if (damaged)
    warn(
      `An unsaved version of ${name} cannot be read. ${damaged.damage} It is kept under Unsaved versions.`,
    );
}

/** Shows the drafts of the open project that closed tabs have left. */
export async function showLeftDrafts(): Promise<void> {
  try {
    const left = await drafts.readLeft(currentProject().source.id);
    if (left.length > 0) ask({ type: "drafts", left });
    else closeFileDialog();
  } catch (error) {
    warnOf(error);
  }
  await refreshDrafts();
}

export async function discardLeftDraft({ key }: LeftDraft): Promise<void> {
  await drafts.discard(key).catch(warnOf);
  await showLeftDrafts();
}

/** Downloads what is left of a damaged draft, for repair by hand. */
export function downloadRecord(record: unknown): void {
  download(`${currentProject().source.name}.draft.json`, JSON.stringify(record, undefined, 2));
}
