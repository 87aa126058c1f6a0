import { basename, dirname, join } from "pathe";
import { useEffect } from "react";
import { create } from "zustand";
import { InputError, type Kit, writeScene } from "../../index.ts";
import { DEFAULT_SEED, type Diagnosis, type KitDocument } from "../../tools/index.ts";
import { filesWithEdit, kitInputsOf, type Project } from "../project/project.ts";
import { inform } from "../state/notices.ts";
import { commit, currentProject, useProject } from "../state/project-store.ts";
import { enqueue, type TaskContext } from "../state/tasks.ts";
import { foreground } from "../worker/clients.ts";
import type { KitFile } from "../worker/loading.ts";
import { openDropped } from "./opening.ts";
import { downloadAndInform, save } from "./saving.ts";

interface KitDetails {
  readonly kit: Kit;
  readonly diagnosis?: Diagnosis;
  /** Undefined for a kit that is learned from a scene. */
  readonly file?: KitFile;
}

const useDetails = create<{ readonly details?: KitDetails }>(() => ({}));
const detailsByKit = new WeakMap<Kit, Promise<KitDetails>>();

function loadDetails(project: Project): Promise<KitDetails> {
  const { kit } = project;
  const details =
    detailsByKit.get(kit) ??
    Promise.all([foreground.run((jobs) => jobs.diagnose(), { kit }), readKitFile(project)]).then(
      ([diagnosis, file]) => ({ kit, diagnosis, file }),
      () => {
        detailsByKit.delete(kit);
        return { kit };
      },
    );
  detailsByKit.set(kit, details);
  return details;
}

/** The kit's diagnosis and file, loaded on first use. After an edit, it gives the old ones until the new are loaded. */
export function useKitDetails(): KitDetails | undefined {
  const project = useProject();
  useEffect(() => {
    void loadDetails(project).then(
      (details) => details.kit === currentProject().kit && useDetails.setState({ details }),
    );
  }, [project]);
  return useDetails(({ details }) => (details?.kit.name === project.kit.name ? details : undefined));
}

type KitFileChange = (document: KitDocument, kit: Kit) => KitDocument;

/** Changes the kit file and builds the kit again. If the changed kit does not load, the project stays as it is. */
export function editKit(label: string, change: KitFileChange, gesture?: string): void {
  enqueue(
    "Rebuilding the kit",
    async (context) => {
      const project = await rebuildKit(change, context);
      commit(label, { ...project, outdated: project.outdated ?? "settings" }, gesture);
      inform(`${label}. Generate to see what it does.`);
    },
    gesture,
  );
}

/** Ceilings follow from the floors each time that a level is shown, so the level is not outdated by this. */
export function setCeilings(isOn: boolean): void {
  enqueue("Rebuilding the kit", async (context) => {
    const label = `Turned the ceilings ${isOn ? "on" : "off"}`;
    commit(label, await rebuildKit((document) => ({ ...document, ceilings: isOn }), context));
    inform(`${label}.`);
  });
}

/** The current project with a changed kit file, and the kit that it gives. Nothing is committed. */
export async function rebuildKit(change: KitFileChange, context: TaskContext): Promise<Project> {
  const before = currentProject();
  const { file, reference, document } = await loadKitFile(before, context);
  // A file that speaks of sockets and states no kind would take each prop for a module.
  const isTiles = before.kit.analysis?.inventory?.kind === "tiles";
  const changed = change(isTiles ? { ...document, kind: "tiles" } : document, before.kit);
  const kitEdit = { file, text: JSON.stringify(changed, undefined, 2) };
  const inputs = kitInputsOf({ ...before, scene: { ...before.scene, kit: reference }, kitEdit });
  const kit = await foreground.run((jobs) => jobs.reloadKit(inputs), context);
  const now = currentProject();
  const scene = now.scene.kit === reference ? now.scene : { ...now.scene, kit: reference };
  return { ...now, scene, kit, kitEdit };
}

export function saveKit(): void {
  if (currentProject().source.kind === "disk") {
    // A folder of meshes has no kit file, so an edit that changes nothing creates one to save.
    const { kitEdit, files } = currentProject();
    if (!kitEdit && !files.has(useDetails.getState().details?.file?.file ?? ""))
      editKit("Made a kit file", (document) => document);
    save();
    return;
  }
  enqueue("Saving the kit", async (context) => {
    const { file, text } = await loadKitFile(currentProject(), context);
    downloadAndInform(basename(file), text);
  });
}

/** Opens a new scene whose kit allows what this level shows, in windows `n` cells wide. */
export function learnRules(n: number): void {
  enqueue("Learning the rules", async (context) => {
    const project = currentProject();
    const { source, scene, file } = project;
    const [example, input] = ["example", "learned"].map((part) =>
      join(dirname(file), `${source.name}.${part}.json`),
    );
    const learned = {
      kit: basename(example),
      kitOptions: { learn: { n } },
      size: scene.size,
      seed: DEFAULT_SEED,
      placements: [],
    };
    const encoded = (text: string): Uint8Array => new TextEncoder().encode(text);
    const files = new Map(filesWithEdit(project))
      .set(example, encoded(writeScene(scene)))
      .set(input, encoded(writeScene(learned)));
    await openDropped({ name: `like ${source.name}`, files, input }, context);
  });
}

function readKitFile(project: Project, context?: TaskContext): Promise<KitFile | undefined> {
  return foreground
    .run((jobs) => jobs.readKitFile(kitInputsOf(project)), context)
    .catch((error) => (error instanceof InputError ? undefined : Promise.reject(error)));
}

async function loadKitFile(project: Project, context: TaskContext): Promise<KitFile> {
  const file = await readKitFile(project, context);
  if (!file)
    throw new Error(
      "This kit is learned from a level, so it has no kit file. Edit that level's kit instead.",
    );
  return file;
}
