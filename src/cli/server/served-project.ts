import { stat } from "node:fs/promises";
import { basename, dirname, join, resolve } from "pathe";
import { type FileSource, InputError, type OpenScene, readScene, type SceneDocument } from "../../index.ts";
import { diskFiles, writeFileAtomically } from "../../node/index.ts";
import { openInput } from "../../tools/index.ts";
import { cachedFiles } from "../cached-files.ts";
import { type PendingWrites, recording, withPendingWrites } from "./pending-writes.ts";
import { type DiskDigests, ForbiddenError } from "./refusals.ts";
import { exists, inTurn, refuseStaleWrites } from "./write-guards.ts";

/** What the page is told of the project. Paths are absolute. The editor's `DiskManifest` must match it. */
export interface ServedManifest {
  /** What to open. */
  readonly input: string;
  /** Where Save writes the scene. */
  readonly sceneFile: string;
  /** Every file that may be read, with a text that changes when the file does. */
  readonly versions: Readonly<Record<string, string>>;
}

export interface SaveRequest {
  readonly scene: string;
  readonly kit?: { readonly file: string; readonly text: string };
  /** The files that these texts were made from. Without it, whatever is on disk is replaced. */
  readonly base?: DiskDigests;
}

/** The keys of a scene that cannot name a file. While only these change, saving need not load the kit again. */
const KEYS_WITHOUT_PATHS = [
  "placements",
  "seed",
  "size",
  "pickedSize",
  "solver",
  "requirements",
  "constraints",
  "roomGraph",
  "floorPlan",
];

/** The files of one scene and its kit: all that the editor's server may read or write for that scene. */
export class ServedProject {
  #input: string;
  #sceneFile = "";
  /** Whether the scene file was given as the input, or has been saved from here. */
  #ownsSceneFile = false;
  #kitPath = "";
  /** The result of `referencesIn` for the scene as it was last opened or saved. */
  #references = "";
  #files = new Set<string>();
  #folders = new Set<string>();
  /** All that the project has ever read, since a tab's unsaved scene may be older than the one on disk. */
  readonly #known = { files: new Set<string>(), folders: new Set<string>() };
  /** The result of `#stateOnDisk` when `#files` and `#folders` were last known to be right. */
  #diskState = "";

  private constructor(input: string) {
    this.#input = resolve(input);
  }

  /** Throws an `InputError` if the input does not open. */
  static async open(input: string): Promise<ServedProject> {
    const project = new ServedProject(input);
    const { file, isImplied } = await project.#discoverFiles();
    // A pack's scene lies inside its zip, where nothing is written.
    project.#ownsSceneFile = !isImplied && file === project.#input;
    const folder = (await diskFiles.list(project.#input)) ? project.#input : dirname(project.#input);
    project.#sceneFile = project.#ownsSceneFile ? project.#input : await unusedFile(folder, "scene", ".json");
    return project;
  }

  get sceneFile(): string {
    return this.#sceneFile;
  }

  manifest(): Promise<ServedManifest> {
    return inTurn(async () => {
      // Another program has made the scene file, and the page must see it to offer both versions.
      if (this.#input !== this.#sceneFile && (await exists(this.#sceneFile)))
        [this.#input, this.#diskState] = [this.#sceneFile, ""];
      // Bad input is ignored here: the page reads the same files, gets the same error and shows it.
      if ((await this.#stateOnDisk()) !== this.#diskState)
        await this.#discoverFiles().catch(ignoreInputError);
      return this.#describe();
    });
  }

  includes(file: string): boolean {
    return this.#files.has(file);
  }

  /** The project as it would be after `writes`. Reading a file outside it throws. */
  filesAfter(writes: PendingWrites): FileSource {
    return withPendingWrites(writes, this.#known);
  }

  /** Writes nothing unless all of it is valid, is based on what is on disk, and names only files that are open already. */
  save({ scene, kit, base }: SaveRequest): Promise<ServedManifest> {
    return inTurn(async () => {
      const texts = new Map([[this.#sceneFile, scene]]);
      if (!base && !this.#ownsSceneFile && (await exists(this.#sceneFile)))
        throw new ForbiddenError(`Something else has made ${this.#sceneFile}, so it is left alone.`);
      if (kit) {
        const mayReplace = base !== undefined || this.#files.has(kit.file) || !(await exists(kit.file));
        if (!this.#kitFiles().includes(kit.file) || !mayReplace)
          throw new ForbiddenError(`${kit.file} is not the opened kit's file, so it is left alone.`);
        texts.set(kit.file, kit.text);
      }
      const document = readScene(Buffer.from(scene), this.#sceneFile);
      const references = referencesIn(document);
      // Before the kit is loaded, so that a conflict is reported as one, and again after, since loading takes long.
      if (base) await refuseStaleWrites(texts, base);
      if (kit || references !== this.#references) {
        await openInput(this.filesAfter(texts), this.#sceneFile);
        if (base) await refuseStaleWrites(texts, base);
      }

      const kitPath = resolve(dirname(this.#sceneFile), document.kit);
      const readsSameFiles = kitPath === this.#kitPath && (await this.#stateOnDisk()) === this.#diskState;
      // The kit is written first, since the scene may refer to it.
      for (const [file, text] of [...texts].toReversed()) {
        await writeFileAtomically(file, text);
        for (const files of [this.#files, this.#known.files]) files.add(file);
      }
      this.#input = this.#sceneFile;
      this.#ownsSceneFile = true;
      this.#references = references;
      if (readsSameFiles) this.#diskState = await this.#stateOnDisk();
      else await this.#discoverFiles().catch(ignoreInputError);
      return this.#describe();
    });
  }

  async #describe(): Promise<ServedManifest> {
    return { input: this.#input, sceneFile: this.#sceneFile, versions: await this.#versions() };
  }

  /** Opens the input to learn which files it reads. If that fails, the files known before stay readable too. */
  async #discoverFiles(): Promise<OpenScene> {
    const [files, folders] = [new Map<string, Uint8Array>(), new Set<string>()];
    try {
      const source = { ...recording(diskFiles, files, folders), cache: cachedFiles.cache };
      const opened = await openInput(source, this.#input);
      const { scene, file } = opened;
      this.#kitPath = resolve(dirname(file), scene.kit);
      this.#references = referencesIn(scene);
      [this.#files, this.#folders] = [new Set(), new Set()];
      return opened;
    } finally {
      for (const file of files.keys()) for (const set of [this.#files, this.#known.files]) set.add(file);
      for (const folder of folders) for (const set of [this.#folders, this.#known.folders]) set.add(folder);
      this.#diskState = await this.#stateOnDisk();
    }
  }

  async #versions(): Promise<Record<string, string>> {
    const entries = await Promise.all(
      [...this.#files].map(async (file) => {
        const stats = await stat(file).catch(() => undefined);
        return stats ? [[file, `${stats.mtimeMs}-${stats.ctimeMs}-${stats.size}`]] : [];
      }),
    );
    return Object.fromEntries(entries.flat());
  }

  async #stateOnDisk(): Promise<string> {
    const listings = await Promise.all([...this.#folders].map((folder) => diskFiles.list(folder)));
    return JSON.stringify([await this.#versions(), listings]);
  }

  /** The kit's own file, or the kit.json that would stand in its folder or beside it. */
  #kitFiles(): string[] {
    const kit = this.#kitPath.replace(/(?<=\.zip)\/.*/i, "");
    const folder = this.#folders.has(kit) ? kit : dirname(kit);
    const own = [...this.#files].filter(
      (file) => (file === kit && /\.jsonc?$/i.test(file)) || isKitFileIn(folder, file),
    );
    return [...own, join(folder, "kit.json")].filter((file) => file !== this.#sceneFile);
  }
}

function isKitFileIn(folder: string, file: string): boolean {
  return dirname(file) === folder && basename(file).toLowerCase() === "kit.json";
}

function referencesIn(scene: SceneDocument): string {
  return JSON.stringify(Object.entries(scene).filter(([key]) => !KEYS_WITHOUT_PATHS.includes(key)));
}

/** "scene.json", or "scene-2.json" if that is taken, and so on. */
export async function unusedFile(folder: string, stem: string, ending: string): Promise<string> {
  for (let number = 1; ; number++) {
    const file = join(folder, `${stem}${number === 1 ? "" : `-${number}`}${ending}`);
    if (!(await exists(file))) return file;
  }
}

function ignoreInputError(error: unknown): void {
  if (!(error instanceof InputError)) throw error;
}
