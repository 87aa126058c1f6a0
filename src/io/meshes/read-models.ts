import { dirname } from "pathe";
import { InputError } from "../../errors/input-error.ts";
import { checkLimit } from "../../errors/limits.ts";
import type { Model } from "../../kit/mesh.ts";
import { checkHasContent, damagedFile } from "../files/damage.ts";
import type { FileSource } from "../files/file-source.ts";
import { endingOf, findPath } from "../files/paths.ts";
import { recordReads } from "../files/record-reads.ts";
import { withZips } from "../files/with-zips.ts";
import { checkFinite } from "./clean-part.ts";
import { readFbx } from "./fbx/read-fbx.ts";
import { readGltf } from "./gltf/read-gltf.ts";
import { MaterialLibrary } from "./material-library.ts";
import { type KitReadState, MeshFileContext, warn } from "./mesh-file-context.ts";
import {
  distinctNames,
  findMeshFiles,
  isMeshFile,
  MESH_ENDINGS,
  nameFiles,
  nameOfFile,
  repeatedFormats,
} from "./mesh-files.ts";
import { countTriangles, type MeshNode } from "./mesh-node.ts";
import { gatherContent } from "./model-content.ts";
import { readObj } from "./obj/read-obj.ts";
import { holdsModules, splitNodes } from "./split-nodes.ts";

export interface ReadModelsOptions {
  /**
   * Whether each file is one model ("whole") or holds a model in each node ("nodes"). With "auto", a kit's only
   * file is read by nodes if it has several, and every other file whole.
   * @default "auto"
   */
  readonly split?: "auto" | "whole" | "nodes";
  /**
   * The kit's folder, which the meshes' own references may not leave.
   * @default the folder that is read, or the one that the file is in
   */
  readonly root?: string;
}

export interface ModelSet {
  readonly models: readonly Model[];
  readonly warnings: readonly string[];
  /** Every file that was read, buffers and textures included. A zip counts as one. */
  readonly files: readonly string[];
}

/** Reads a mesh file, or all those in a folder or a .zip. */
export async function readModels(
  files: FileSource,
  path: string,
  options?: ReadModelsOptions,
): Promise<ModelSet> {
  const reader = new ModelReader(files);
  return { models: await reader.read(path, options), warnings: reader.warnings, files: reader.files };
}

/** For a kit that names several paths: each file is parsed once, and materials and limits are shared. */
export class ModelReader {
  readonly #state: KitReadState;
  readonly #filesRead = new Set<string>();
  readonly #parsed = new Map<string, Promise<MeshNode[]>>();
  #triangles = 0;

  constructor(source: FileSource) {
    const listings = new Map<string, Promise<string[] | undefined>>();
    const files = withZips({
      ...recordReads(source, (path) => this.#filesRead.add(path)),
      list: (path) => {
        const listing = listings.get(path) ?? source.list(path);
        listings.set(path, listing);
        return listing;
      },
    });
    this.#state = { files, materials: new MaterialLibrary(), pictures: new Map(), warnings: new Map() };
  }

  get files(): string[] {
    return [...this.#filesRead].sort();
  }

  /** One line for each problem, however many files have it. */
  get warnings(): string[] {
    return [...this.#state.warnings].map(([reason, [first, ...others]]) =>
      others.length === 0 ? `${first}: ${reason}` : `${first} and ${others.length} more: ${reason}`,
    );
  }

  async read(given: string, { split = "auto", root }: ReadModelsOptions = {}): Promise<Model[]> {
    const { files } = this.#state;
    const path = (await findPath(files, given)) ?? given;
    const isFolder = (await files.list(path)) !== undefined;
    const folder = isFolder ? path : dirname(path);
    const parsed = new Map<string, MeshNode[]>();
    for (const file of isFolder ? await this.#meshFilesIn(path) : [path]) {
      const parsing = this.#parsed.get(file) ?? this.#parse(file, root ?? folder);
      this.#parsed.set(file, parsing);
      const roots = await parsing;
      if (!isFolder || !roots[0]?.isLevel) parsed.set(file, roots);
      else warn(this.#state, file, "Left out, since it is an exported level and not a module.");
    }
    if (parsed.size === 0)
      throw new InputError(`There is no module's mesh here (${MESH_ENDINGS.join(", ")}).`, { file: folder });

    const names = nameFiles([...parsed.keys()], folder);
    const models: Model[] = [];
    for (const [at, [file, roots]] of [...parsed].entries()) {
      if (countTriangles(roots) === 0)
        warn(this.#state, file, "There are no triangles, so the module is empty.");
      if (split === "nodes" || (split === "auto" && parsed.size === 1 && holdsModules(roots))) {
        for (const node of splitNodes(roots))
          models.push({ name: node.name || nameOfFile(file), file, ...gatherContent([node]), isNode: true });
      } else models.push({ name: names[at], file, ...gatherContent(roots) });
    }
    for (const { mesh, file } of models) for (const part of mesh) checkFinite(part, file);
    return distinctNames(models.map(({ name }) => name)).map((name, at) => ({ ...models[at], name }));
  }

  async #meshFilesIn(folder: string): Promise<string[]> {
    const paths = await findMeshFiles(this.#state.files, folder);
    const repeated = repeatedFormats(paths);
    for (const ending of repeated) {
      const reason = `The ${ending} files are left out, since the same models are here in another format.`;
      warn(this.#state, folder, reason);
    }
    return paths.filter((path) => !repeated.includes(endingOf(path)));
  }

  async #parse(file: string, root: string): Promise<MeshNode[]> {
    const bytes = await this.#state.files.read(file);
    if (!isMeshFile(file))
      throw new InputError(`This is not a mesh file (${MESH_ENDINGS.join(", ")}), a folder or a .zip.`, {
        file,
      });
    checkHasContent(bytes, file);
    const ending = endingOf(file);
    const read = ending === ".obj" ? readObj : ending === ".fbx" ? readFbx : readGltf;
    try {
      const roots = await read(bytes, new MeshFileContext(file, root, this.#state));
      this.#triangles += countTriangles(roots);
      checkLimit("triangles", this.#triangles);
      return roots;
    } catch (error) {
      throw damagedFile(error, file, ending);
    }
  }
}
