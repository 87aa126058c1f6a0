import { basename, dirname, join, resolve } from "pathe";
import { InputError, readScene } from "../../index.ts";
import { diskFiles, writeFileAtomically } from "../../node/index.ts";
import { outsideProject, type PendingWrites } from "./pending-writes.ts";
import { ConflictError, ForbiddenError } from "./refusals.ts";
import { copyOfPack, copyOfProject } from "./scene-copies.ts";
import { type SaveRequest, type ServedManifest, ServedProject } from "./served-project.ts";
import { digestOnDisk, inTurn, isBundled, refuseBundled } from "./write-guards.ts";

/** What the page is told of the server. Paths are absolute. The editor's `DiskListing` must match it. */
interface ServedListing {
  /** The scene file of the input that the server was started on. */
  readonly started?: string;
  /** Where a scene that has no file yet is saved. */
  readonly workFolder?: string;
  /** Each scene, with the folder that a copy of it is saved in. */
  readonly scenes: readonly { readonly sceneFile: string; readonly copyFolder: string }[];
}

type SaveAsRequest = {
  /** A file name that ends in .json, with no folder. */
  readonly name: string;
  /** The digest of the scene file of that name, once the designer has agreed to replace it. */
  readonly replaces?: string;
} & ((Omit<SaveRequest, "base"> & { readonly from: string }) | { readonly pack: Uint8Array });

/** A name that Windows, macOS and Linux all take, and that is neither hidden nor a path. */
const PLAIN_NAME = /^(?![. ]|(?:con|prn|aux|nul|com\d|lpt\d)\.)[^\p{Cc}/\\:*?"<>|]{1,100}\.json$/iu;

/** The scenes that the editor's server has open: the one that it was started on, and those saved under new names. */
export class ServedScenes {
  readonly #projects = new Map<string, ServedProject>();
  /** The scene file of the project that the server was started on. */
  readonly started?: string;
  readonly #workFolder?: string;

  constructor(project?: ServedProject, workFolder?: string) {
    if (project) this.#projects.set(project.sceneFile, project);
    this.started = project?.sceneFile;
    this.#workFolder = workFolder && resolve(workFolder);
  }

  async list(): Promise<ServedListing> {
    const scenes = await Promise.all(
      [...this.#projects.keys()].map(async (sceneFile) => ({
        sceneFile,
        copyFolder: await this.#copyFolder(sceneFile),
      })),
    );
    return { started: this.started, workFolder: this.#workFolder, scenes };
  }

  project(sceneFile: string): ServedProject {
    const project = this.#projects.get(sceneFile);
    if (project) return project;
    throw new ForbiddenError(
      `${sceneFile} is not open in the \`levelwave edit\` that is running now. Start that on it, or use Save as.`,
    );
  }

  read(file: string): Promise<Uint8Array> {
    if (![...this.#projects.values()].some((project) => project.includes(file))) throw outsideProject(file);
    return diskFiles.read(file);
  }

  /** Writes a new scene file and serves it. The only file that it ever replaces is a scene whose digest is given. */
  async saveAs(request: SaveAsRequest): Promise<ServedManifest> {
    const project = await inTurn(async () => {
      const file = await this.#destination(request);
      await refuseToReplace(file, request.replaces);
      const writes: PendingWrites =
        "pack" in request
          ? await copyOfPack(request.pack, file)
          : await copyOfProject(this.project(request.from), request, file);
      // Again, since loading the kit takes long.
      await refuseToReplace(file, request.replaces);
      for (const path of writes.keys()) await refuseBundled(path);
      for (const [path, content] of writes) await writeFileAtomically(path, content);
      return this.#projects.get(file) ?? ServedProject.open(file);
    });
    this.#projects.set(project.sceneFile, project);
    return project.manifest();
  }

  async #destination(request: SaveAsRequest): Promise<string> {
    const { name } = request;
    if (!PLAIN_NAME.test(name))
      throw new InputError(
        `${JSON.stringify(name)} is not a plain file name. Use up to 100 characters and then .json, with no dot at the start and none of / \\ : * ? " < > |.`,
      );
    if (name.toLowerCase() === "kit.json")
      throw new InputError("A kit.json would be taken for the kit of its folder. Choose another name.");
    const folder =
      "pack" in request ? this.#workFolder : await this.#copyFolder(this.project(request.from).sceneFile);
    if (folder === undefined) throw new ForbiddenError("This server has no folder for new scenes.");
    return join(folder, name);
  }

  async #copyFolder(sceneFile: string): Promise<string> {
    return ((await isBundled(sceneFile)) && this.#workFolder) || dirname(sceneFile);
  }
}

async function refuseToReplace(file: string, agreed: string | undefined): Promise<void> {
  const digest = await digestOnDisk(file);
  if (digest === null) return;
  try {
    readScene(await diskFiles.read(file), file);
  } catch {
    throw new InputError("This file exists and is not a scene, so it is left alone. Choose another name.", {
      file,
    });
  }
  if (digest !== agreed) throw new ConflictError(`${basename(file)} exists already.`, { [file]: digest });
}
