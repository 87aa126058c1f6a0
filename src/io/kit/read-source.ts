import { basename, dirname } from "pathe";
import type { JsonPath } from "../../errors/json-path.ts";
import { didYouMean } from "../../errors/suggestion.ts";
import { type KitDocument, type ModuleEntry, type Pieces, piecesIn } from "../../kit/document.ts";
import type { UpAxis } from "../../kit/fitting/up-axis.ts";
import type { Kit } from "../../kit/kit.ts";
import type { Model } from "../../kit/mesh.ts";
import type { KitSource, ReferencedMesh } from "../../kit/source.ts";
import { readExampleKit } from "../examples/read-example-kit.ts";
import type { FileSource } from "../files/file-source.ts";
import { findPath, locatePath } from "../files/paths.ts";
import { filesOfModel } from "../meshes/conventions/join-files.ts";
import { isMeshFile, stemOfFile } from "../meshes/mesh-files.ts";
import type { NameSet } from "../meshes/mesh-node.ts";
import { type ModelMentions, ModelReader } from "../meshes/read-models.ts";
import type { JsonDocument } from "../text/parse-json.ts";
import type { KitDefinition } from "./definition.ts";

/** "wall.glb", or "kit.glb#Wall". */
const FILE_REFERENCE = /^(.+?\.(?:glb|gltf|obj|fbx))(?:#(.+))?$/is;
const GUESSED_Z_UP =
  'The models seem to have Z up, so they were stood upright. Settle it with "up" in the kit file, or --up z or --up y.';
const MAY_BE_Z_UP =
  'The models seem to have Z up, but were not turned, since a pivot is stated. Settle it with "up" in the kit file, or --up z or --up y.';

/** Reads every mesh that a kit document names. `placed` are the modules of a saved level that is to be opened. */
export async function readSource(
  files: FileSource,
  { json, learned, isSocketTable }: KitDefinition,
  placed: NameSet,
): Promise<KitSource> {
  const { file, fail } = json;
  if (learned) return learnedSource(json, learned);
  if (json.value.example !== undefined) {
    const path = await locatePath(files, file, json.value.example);
    const example =
      (await readExampleKit(files, path, await files.read(path), json.value.learn)) ??
      fail(["example"], `${JSON.stringify(path)} is not a tile set, a sample image or an example model.`);
    return learnedSource(json, example);
  }
  const isBare = json.value.meshes === undefined && json.value.modules === undefined;
  const document = isBare ? { ...json.value, meshes: "." } : json.value;
  const reader = new ModelReader(files, listMentions(document, placed));
  const readWith = async (up: UpAxis, ...notes: string[]): Promise<KitSource> => {
    const meshes = await readMeshes(files, { ...json, value: document }, reader, up);
    return {
      file,
      document,
      ...meshes,
      up,
      ...(isSocketTable && { isSocketTable }),
      files: reader.files,
      warnings: [...reader.warnings, ...notes],
      fail,
    };
  };
  const source = await readWith(document.up ?? "y");
  if (document.up !== undefined || !reader.looksZUp()) return source;
  // A pivot is stated for the models as they were read until now, so they must not turn under it.
  if (document.pivot) return { ...source, warnings: [...source.warnings, MAY_BE_Z_UP] };
  return readWith("z", GUESSED_Z_UP);
}

function listMentions({ modules = [] }: KitDocument, placed: NameSet): ModelMentions {
  const namesIn = (pieces: Pieces | undefined): string[] =>
    piecesIn(pieces).flatMap(({ mesh, without = [] }) => {
      const [, path, node] = FILE_REFERENCE.exec(mesh) ?? [];
      return [node ?? (path ? stemOfFile(path) : mesh), ...without];
    });
  const used = (entry: ModuleEntry): string[] => [
    ...(entry.mesh ? namesIn(entry.mesh) : entry.empty ? [] : [entry.name]),
    ...namesIn(entry.collision),
  ];
  const listed = new Set(modules.map(({ name }) => name));
  const inUse = new Set(modules.flatMap(used));
  return {
    named: { has: (name) => inUse.has(name) || (!listed.has(name) && placed.has(name)) },
    pivoted: new Set(modules.filter(({ pivot }) => pivot).flatMap(used)),
  };
}

async function readMeshes(
  files: FileSource,
  { file, value: document, fail }: JsonDocument<KitDocument>,
  reader: ModelReader,
  up: UpAxis,
): Promise<Pick<KitSource, "models" | "references">> {
  const folder = dirname(file);

  const locate = async (reference: string, at: JsonPath, subject: string): Promise<string> => {
    const path = await locatePath(files, file, reference);
    return (await findPath(files, path)) ?? fail(at, `${subject}${JSON.stringify(path)} does not exist.`);
  };

  const paths: string[] = [];
  for (const reference of [document.meshes ?? []].flat())
    paths.push(await locate(reference, ["meshes"], "meshes: "));
  const models = await reader.read(paths, { root: folder, up });
  const named = new Map<string, Model>();
  for (const model of models) {
    const duplicate = named.get(model.name);
    if (duplicate)
      fail(
        ["meshes"],
        `${duplicate.file} and ${model.file} both hold a model called ${JSON.stringify(model.name)}.`,
      );
    named.set(model.name, model);
  }

  const beside = document.meshes === undefined ? ((await files.list(folder)) ?? []).filter(isMeshFile) : [];
  // Many modules may be nodes of one file, which takes long to split.
  const nodesByFile = new Map<string, Model[]>();
  const find = async (reference: string, at: JsonPath, subject: string): Promise<ReferencedMesh> => {
    const read = async (names: readonly string[], split: "whole" | "nodes"): Promise<Model[]> => {
      const located = await Promise.all(names.map((name) => locate(name, at, `${subject}the mesh `)));
      return reader.read(located, { split, root: folder, up });
    };
    const [, path, node] = FILE_REFERENCE.exec(reference) ?? [];
    const ownFiles = path === undefined ? filesOfModel(reference, beside) : [path];
    if (ownFiles.length > 0 && node === undefined) return (await read(ownFiles, "whole"))[0];
    const holder = path ?? (beside.length === 1 ? beside[0] : undefined);
    const nodes = holder === undefined ? [] : (nodesByFile.get(holder) ?? (await read([holder], "nodes")));
    if (holder !== undefined) nodesByFile.set(holder, nodes);
    const model = nodes.find(({ name }) => name === (node ?? reference));
    if (model) return { ...model, node: model.name };
    const cause = reader.unreadable.get(reference);
    if (cause) return fail(at, `${subject}its mesh cannot be read. ${cause.message}`);
    const places = [document.meshes ?? "."].flat();
    const where =
      path ?? places.map((place) => (place === "." ? `the folder of ${basename(file)}` : place)).join(", ");
    const hint = didYouMean(node ?? reference, [...nodes.map(({ name }) => name), ...named.keys()]);
    return fail(
      at,
      `${subject}there is no mesh called ${JSON.stringify(node ?? reference)} in ${where}.${hint}`,
    );
  };

  const references = new Map<string, ReferencedMesh>();
  for (const [index, entry] of (document.modules ?? []).entries()) {
    if (entry.skip) continue;
    for (const key of ["mesh", "collision"] as const) {
      const implied = key === "mesh" && !entry.empty ? entry.name : undefined;
      for (const { mesh } of piecesIn(entry[key] ?? implied)) {
        if (named.has(mesh) || references.has(mesh)) continue;
        references.set(
          mesh,
          await find(mesh, ["modules", index, key], `module ${JSON.stringify(entry.name)}: `),
        );
      }
    }
  }
  return { models, references };
}

/** The source of a kit that was learned from an example, and so names no meshes. */
function learnedSource({ file, value, fail }: JsonDocument<KitDocument>, learned: Kit): KitSource {
  return {
    file,
    document: value,
    models: [],
    references: new Map(),
    learned,
    files: learned.files ?? [],
    warnings: [],
    fail,
  };
}
