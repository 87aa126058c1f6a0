import { dirname } from "pathe";
import { Vector3 } from "three";
import { InputError } from "../../errors/input-error.ts";
import type { UpAxis } from "../../kit/fitting/up-axis.ts";
import type { Model } from "../../kit/mesh.ts";
import type { FileSource } from "../files/file-source.ts";
import { withKeptListings } from "../files/kept-listings.ts";
import { endingOf, findPath } from "../files/paths.ts";
import { recordReads } from "../files/record-reads.ts";
import { withZips } from "../files/with-zips.ts";
import { checkFinite } from "./clean-part.ts";
import { joinFiles, type ModelFile, originOf, withoutLayout } from "./conventions/join-files.ts";
import { readName } from "./conventions/names.ts";
import { looksZUp, type ModelInFile, Z_UP_TO_Y_UP } from "./conventions/z-up.ts";
import { MaterialLibrary } from "./material-library.ts";
import { MeshFileCache } from "./mesh-file-cache.ts";
import { type KitReadState, warn } from "./mesh-file-context.ts";
import { distinctNames, nameFiles, nameOfFile, stemOfFile } from "./mesh-files.ts";
import { countTriangles, type MeshNode, type NameSet } from "./mesh-node.ts";
import { gatherContent } from "./model-content.ts";
import { moveNodes, placeNodes } from "./placed-node.ts";
import { areModules, findModules, splitNodes, standSideBySide } from "./split-nodes.ts";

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
  /**
   * The axis that is up in the files. An FBX file that states another axis than Y is stood upright regardless.
   * @default "y"
   */
  readonly up?: UpAxis;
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
  return { models: await reader.read([path], options), warnings: reader.warnings, files: reader.files };
}

/** What a kit file or a scene says of the models, by their names. */
export interface ModelMentions {
  /** These are taken as they are, whatever convention their names follow. */
  readonly named: NameSet;
  /** These have a pivot of their own, which is a point of their file, so they are not moved. */
  readonly pivoted: ReadonlySet<string>;
}

/** A file, with the path that it was found through. */
interface FoundFile extends ModelFile {
  readonly path: string;
  /** Files beside it could not be read, so it may be one of many although it seems alone. */
  readonly hasLostSiblings: boolean;
}

/** For a kit that names several paths: each file is parsed once, and materials and limits are shared. */
export class ModelReader {
  readonly #state: KitReadState;
  readonly #cache: MeshFileCache;
  readonly #mentions: ModelMentions;
  readonly #filesRead = new Set<string>();
  /** The models of each file that leaves its up axis open. */
  readonly #modelsInFiles = new Map<string, ModelInFile[]>();
  /** Why a model is missing, by the name that it would have had. */
  readonly unreadable = new Map<string, InputError>();

  constructor(source: FileSource, mentions: ModelMentions = { named: new Set(), pivoted: new Set() }) {
    const files = withZips(withKeptListings(recordReads(source, (path) => this.#filesRead.add(path))));
    this.#state = { files, materials: new MaterialLibrary(), pictures: new Map(), warnings: new Map() };
    this.#cache = new MeshFileCache(this.#state);
    this.#mentions = mentions;
  }

  get files(): string[] {
    return [...this.#filesRead].sort();
  }

  /** One line for each problem, however many files have it. */
  get warnings(): string[] {
    return [...this.#state.warnings].map(([reason, [first, ...others]]) =>
      others.length > 0
        ? `${first} and ${others.length} more: ${reason}`
        : first
          ? `${first}: ${reason}`
          : reason,
    );
  }

  /** Whether the models that were read with Y up look as if Z were up. */
  looksZUp(): boolean {
    return looksZUp([...this.#modelsInFiles.values()].flat());
  }

  /** Names are distinct among the models of one path. A collision file's owner may be under any of the paths. */
  async read(
    paths: readonly string[],
    { split = "auto", root, up = "y" }: ReadModelsOptions = {},
  ): Promise<Model[]> {
    const found: FoundFile[] = [];
    for (const path of paths) found.push(...(await this.#findFiles(path, root)));
    const upright = found.map((each) =>
      up === "z" && !statesUpAxis(each) ? { ...each, roots: moveNodes(each.roots, Z_UP_TO_Y_UP) } : each,
    );
    // A file that is read by itself is wanted, whatever its name says.
    const wanted = upright.length === 1 ? [{ ...upright[0], isNamed: () => true }] : upright;
    const files = joinFiles(wanted, this.#mentions.named, (file, reason) => warn(this.#state, file, reason));
    if (files.length === 0 && paths.length > 0)
      throw new InputError("There are only collision meshes here, and no module's mesh.", { file: paths[0] });
    return paths.flatMap((path) =>
      this.#toModels(
        files.filter((each) => each.path === path),
        split,
      ),
    );
  }

  async #findFiles(given: string, root: string | undefined): Promise<FoundFile[]> {
    const { files } = this.#state;
    const { named } = this.#mentions;
    const path = (await findPath(files, given)) ?? given;
    const isFolder = (await files.list(path)) !== undefined;
    const folder = isFolder ? path : dirname(path);
    const { parsed, unreadable } = isFolder
      ? await this.#cache.readFolder(folder, root ?? folder, named)
      : { parsed: new Map([[path, await this.#cache.readFile(path, root ?? folder)]]), unreadable: [] };
    for (const error of unreadable) this.unreadable.set(nameOfFile(error.location.file ?? ""), error);
    const names = nameFiles([...parsed.keys()], folder);
    return [...parsed].map(([file, roots], at) => ({
      path: given,
      file,
      roots,
      name: names[at],
      // The kit's "wall" is not "wall.lod1.glb", though that is its name up to the first dot.
      isNamed: () =>
        named.has(stemOfFile(file)) || (named.has(names[at]) && names[at].includes(stemOfFile(file))),
      hasLostSiblings: unreadable.length > 0,
    }));
  }

  #toModels(files: readonly FoundFile[], split: ReadModelsOptions["split"]): Model[] {
    const { named, pivoted } = this.#mentions;
    const isSplit =
      split === "nodes" || (split === "auto" && files.length === 1 && this.#holdsModules(files[0]));
    const plainName = (name: string): string => {
      const plain = readName(name).plain || name;
      return plain === name || named.has(name) ? name : plain;
    };
    const keepsPlace = ({ name }: FoundFile): boolean => pivoted.has(name) || pivoted.has(plainName(name));
    const atOrigins = isSplit ? files : withoutLayout(files, keepsPlace);
    for (const each of atOrigins) {
      if (countTriangles(each.roots) === 0)
        warn(this.#state, each.file, "There are no triangles, so the module is empty.");
      if (!statesUpAxis(each))
        this.#modelsInFiles.set(each.file, listModelsInFile(each.roots, isSplit, named));
    }
    const models: Model[] = isSplit
      ? files.flatMap(({ file, roots }) =>
          splitNodes(roots, { named, warn: (reason) => warn(this.#state, file, reason) }).map((node) => ({
            name: node.name || nameOfFile(file),
            file,
            ...gatherContent([node]),
            isNode: true,
          })),
        )
      : atOrigins.map(({ name, file, roots }) => ({ name, file, ...gatherContent(roots) }));
    for (const { mesh, file } of models) for (const part of mesh) checkFinite(part, file);
    // A convention is dropped from a name only if that does not take another model's name.
    const taken = new Set(models.map(({ name }) => name));
    const names = models.map(({ name }) => (taken.has(plainName(name)) ? name : plainName(name)));
    return distinctNames(names).map((name, at) => ({ ...models[at], name }));
  }

  #holdsModules({ roots, hasLostSiblings }: FoundFile): boolean {
    const found = findModules(placeNodes(roots), this.#mentions.named);
    return areModules(found, this.#mentions.named) && (!hasLostSiblings || standSideBySide(found));
  }
}

/** The root of an FBX file is tilted if the file says that another axis than Y is up. */
function statesUpAxis({ file, roots }: ModelFile): boolean {
  return endingOf(file) === ".fbx" && new Vector3(0, 1, 0).transformDirection(roots[0].matrix).y < 1 / 2;
}

function listModelsInFile(roots: readonly MeshNode[], isSplit: boolean, named: NameSet): ModelInFile[] {
  const placed = placeNodes(roots);
  if (!isSplit) return [{ nodes: placed, origin: new Vector3() }];
  return findModules(placed, named).map((module) => ({ nodes: [module], origin: originOf([module]) }));
}
