import { stat } from "node:fs/promises";
import { basename, dirname, join, resolve } from "pathe";
import { type FileSource, InputError, type OpenScene, readScene, type SceneDocument } from "../../index.ts";
import { diskFiles, writeFileAtomically } from "../../node/index.ts";
import { openInput } from "../../tools/index.ts";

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
}

/** A request for a file that is not part of the project. */
export class ForbiddenError extends Error {}

/** The files of one scene and its kit: all that the editor's server may read or write. */
export class ServedProject {
  #input: string;
  #sceneFile = "";
  #kitPath = "";
  /** The result of `referencesIn` for the scene as it was last opened or saved. */
  #references = "";
  #files = new Set<string>();
  #folders = new Set<string>();
  /** The result of `#stateOnDisk` when `#files` and `#folders` were last known to be right. */
  #diskState = "";
  #queue: Promise<unknown> = Promise.resolve();

  private constructor(input: string) {
    this.#input = resolve(input);
  }

  /** Throws an `InputError` if the input does not open. */
  static async open(input: string): Promise<ServedProject> {
    const project = new ServedProject(input);
    const { file, isImplied } = await project.#discoverFiles();
    // A pack's scene lies inside its zip, where nothing is written.
    const isScene = !isImplied && file === project.#input;
    const folder = (await diskFiles.list(project.#input)) ? project.#input : dirname(project.#input);
    project.#sceneFile = isScene ? project.#input : await unusedSceneFile(folder);
    return project;
  }

  get sceneFile(): string {
    return this.#sceneFile;
  }

  manifest(): Promise<ServedManifest> {
    return this.#inTurn(async () => {
      // Bad input is ignored here: the page reads the same files, gets the same error and shows it.
      if ((await this.#stateOnDisk()) !== this.#diskState)
        await this.#discoverFiles().catch(ignoreInputError);
      return { input: this.#input, sceneFile: this.#sceneFile, versions: await this.#versions() };
    });
  }

  async read(file: string): Promise<Uint8Array> {
    if (!this.#files.has(file))
      throw new ForbiddenError(`${file} is no part of the opened scene or its kit.`);
    return diskFiles.read(file);
  }

  /** Writes nothing unless all of it is valid, and names no file beyond those that are open already. */
  save({ scene, kit }: SaveRequest): Promise<ServedManifest> {
    return this.#inTurn(async () => {
      const texts = new Map([[this.#sceneFile, scene]]);
      if (!(await this.#isOursOrFree(this.#sceneFile)))
        throw new ForbiddenError(`Something else has made ${this.#sceneFile}, so it is left alone.`);
      if (kit) {
        const isKitFile = this.#kitFiles().includes(kit.file) && (await this.#isOursOrFree(kit.file));
        if (!isKitFile)
          throw new ForbiddenError(`${kit.file} is not the opened kit's file, so it is left alone.`);
        texts.set(kit.file, kit.text);
      }
      const references = referencesIn(readScene(Buffer.from(scene), this.#sceneFile));
      if (kit || references !== this.#references)
        await openInput(this.#withPendingWrites(texts), this.#sceneFile);

      const wasCurrent = (await this.#stateOnDisk()) === this.#diskState;
      // The kit is written first, since the scene may refer to it.
      for (const [file, text] of [...texts].toReversed()) {
        await writeFileAtomically(file, text);
        this.#files.add(file);
      }
      this.#input = this.#sceneFile;
      this.#references = references;
      if (wasCurrent) this.#diskState = await this.#stateOnDisk();
      return { input: this.#input, sceneFile: this.#sceneFile, versions: await this.#versions() };
    });
  }

  #inTurn<Result>(work: () => Promise<Result>): Promise<Result> {
    const result = this.#queue.then(work);
    this.#queue = result.catch(() => undefined);
    return result;
  }

  /** Opens the input to learn which files it reads. If that fails, the files known before stay readable too. */
  async #discoverFiles(): Promise<OpenScene> {
    const [files, folders] = [new Set<string>(), new Set<string>()];
    const recording: FileSource = {
      read: async (file) => {
        const bytes = await diskFiles.read(file);
        files.add(file);
        return bytes;
      },
      list: async (path) => {
        const names = await diskFiles.list(path);
        if (names) folders.add(path);
        return names;
      },
    };
    try {
      const opened = await openInput(recording, this.#input);
      const { scene, file } = opened;
      this.#kitPath = resolve(dirname(file), scene.kit);
      this.#references = referencesIn(scene);
      [this.#files, this.#folders] = [files, folders];
      return opened;
    } catch (error) {
      for (const file of files) this.#files.add(file);
      for (const folder of folders) this.#folders.add(folder);
      throw error;
    } finally {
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

  async #isOursOrFree(file: string): Promise<boolean> {
    return this.#files.has(file) || !(await exists(file));
  }

  /** The project as it would be with `texts` written. Reading a file outside the project throws. */
  #withPendingWrites(texts: ReadonlyMap<string, string>): FileSource {
    return {
      read: async (file) => {
        const text = texts.get(file);
        return text === undefined ? this.read(file) : new TextEncoder().encode(text);
      },
      list: async (path) => {
        if (!this.#folders.has(path) && (await diskFiles.list(path)))
          throw new ForbiddenError(`${path} is no part of the opened scene or its kit.`);
        const names = await diskFiles.list(path);
        const added = [...texts.keys()].filter((file) => dirname(file) === path);
        return names && [...new Set([...names, ...added.map((file) => basename(file))])].sort();
      },
    };
  }
}

function isKitFileIn(folder: string, file: string): boolean {
  return dirname(file) === folder && basename(file).toLowerCase() === "kit.json";
}

/** The part of a scene that could name a file. While it stays the same, saving need not load the kit again. */
function referencesIn(scene: SceneDocument): string {
  const withoutPaths = ["placements", "seed", "size", "solver", "requirements", "constraints"];
  return JSON.stringify(Object.entries(scene).filter(([key]) => !withoutPaths.includes(key)));
}

async function unusedSceneFile(folder: string): Promise<string> {
  for (let number = 1; ; number++) {
    const file = join(folder, number === 1 ? "scene.json" : `scene-${number}.json`);
    if (!(await exists(file))) return file;
  }
}

async function exists(file: string): Promise<boolean> {
  return (await stat(file).catch(() => undefined)) !== undefined;
}

function ignoreInputError(error: unknown): void {
  if (!(error instanceof InputError)) throw error;
}
