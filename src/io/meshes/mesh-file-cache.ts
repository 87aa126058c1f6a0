import { basename } from "pathe";
import { InputError } from "../../errors/input-error.ts";
import { checkLimit } from "../../errors/limits.ts";
import { checkHasContent, damagedFile } from "../files/damage.ts";
import { endingOf } from "../files/paths.ts";
import { checkFinite } from "./clean-part.ts";
import { readGltf } from "./gltf/read-gltf.ts";
import { type KitReadState, MeshFileContext, warn } from "./mesh-file-context.ts";
import { findMeshFiles, groupFormats, isMeshFile, MESH_ENDINGS } from "./mesh-files.ts";
import { countTriangles, type MeshNode, type NameSet } from "./mesh-node.ts";
import { gatherContent } from "./model-content.ts";
import { readObj } from "./obj/read-obj.ts";

/** The files of a folder that are to become models, by path. */
export interface FolderContents {
  readonly parsed: ReadonlyMap<string, readonly MeshNode[]>;
  /** Models of which no file could be read. */
  readonly unreadable: readonly InputError[];
}

/** Parses the mesh files of one kit, each once. */
export class MeshFileCache {
  readonly #state: KitReadState;
  readonly #results = new Map<string, readonly MeshNode[] | InputError>();
  #triangles = 0;

  constructor(state: KitReadState) {
    this.#state = state;
  }

  /** `root` is the folder that the file's own references may not leave. */
  async readFile(file: string, root: string): Promise<readonly MeshNode[]> {
    const result = await this.#tryRead(file, root);
    if (result instanceof InputError) throw result;
    return result;
  }

  /** Reads the best file of each model that can be read. A file whose whole name is `named` is a model of its own. */
  async readFolder(folder: string, root: string, named: NameSet): Promise<FolderContents> {
    const groups = groupFormats(await findMeshFiles(this.#state.files, folder)).flatMap((group) =>
      group.some((file) => named.has(basename(file))) ? group.map((file) => [file]) : [group],
    );
    const parsed = new Map<string, readonly MeshNode[]>();
    const unreadable: InputError[] = [];
    const repeated = new Set<string>();
    for (const group of groups) {
      const errors: InputError[] = [];
      for (const [at, file] of group.entries()) {
        const result = await this.#tryRead(file, root);
        if (result instanceof InputError) errors.push(result);
        else if (result[0]?.isLevel)
          warn(this.#state, file, "Left out, since it is an exported level and not a module.");
        else {
          parsed.set(file, result);
          for (const other of group.slice(at + 1)) repeated.add(endingOf(other));
          break;
        }
      }
      const chosen = group.find((file) => parsed.has(file));
      if (!chosen) unreadable.push(...errors.slice(0, 1));
      const outcome = chosen ? `${basename(chosen)} is read in its place.` : "The file is left out.";
      for (const { message } of errors) warn(this.#state, "", `${message} ${outcome}`);
    }
    if (parsed.size === 0)
      throw (
        unreadable[0] ??
        new InputError(`There is no module's mesh here (${MESH_ENDINGS.join(", ")}).`, { file: folder })
      );
    if (repeated.size > 0)
      warn(
        this.#state,
        folder,
        `Some models are here in several formats. Their ${[...repeated].join(" and ")} files are left out.`,
      );
    return { parsed, unreadable };
  }

  /** A fault of the one file is returned. The kit's limit on triangles is thrown. */
  async #tryRead(file: string, root: string): Promise<readonly MeshNode[] | InputError> {
    const known = this.#results.get(file);
    if (known) return known;
    const result = await this.#parse(file, root).catch((error: unknown) => {
      if (error instanceof InputError) return error;
      throw error;
    });
    this.#results.set(file, result);
    if (!(result instanceof InputError)) this.#triangles += countTriangles(result);
    checkLimit("triangles", this.#triangles, file);
    return result;
  }

  async #parse(file: string, root: string): Promise<MeshNode[]> {
    const bytes = await this.#state.files.read(file);
    if (!isMeshFile(file))
      throw new InputError(`This is not a mesh file (${MESH_ENDINGS.join(", ")}), a folder or a .zip.`, {
        file,
      });
    checkHasContent(bytes, file);
    const ending = endingOf(file);
    const read =
      ending === ".obj"
        ? readObj
        : ending === ".fbx"
          ? (await import("./fbx/read-fbx.ts")).readFbx
          : readGltf;
    try {
      const roots = await read(bytes, new MeshFileContext(file, root, this.#state));
      // Nothing is marked as collision yet, so this checks those meshes too.
      for (const part of gatherContent(roots).mesh) checkFinite(part, file);
      return roots;
    } catch (error) {
      throw damagedFile(error, file, ending);
    }
  }
}
