import { basename, dirname } from "pathe";
import type { JsonPath } from "../../errors/json-path.ts";
import { didYouMean } from "../../errors/suggestion.ts";
import { type KitDocument, piecesIn } from "../../kit/document.ts";
import type { Kit } from "../../kit/kit.ts";
import type { Model } from "../../kit/mesh.ts";
import type { KitSource, ReferencedMesh } from "../../kit/source.ts";
import { readExampleKit } from "../examples/read-example-kit.ts";
import type { FileSource } from "../files/file-source.ts";
import { findPath, locatePath } from "../files/paths.ts";
import { isMeshFile } from "../meshes/mesh-files.ts";
import { ModelReader } from "../meshes/read-models.ts";
import type { JsonDocument } from "../text/parse-json.ts";

/** Reads every mesh that a kit document names. */
export async function readSource(files: FileSource, json: JsonDocument<KitDocument>): Promise<KitSource> {
  const { file, fail } = json;
  if (json.value.example !== undefined) {
    const path = await locatePath(files, file, json.value.example);
    const learned =
      (await readExampleKit(files, path, await files.read(path), json.value.learn)) ??
      fail(["example"], `${JSON.stringify(path)} is not a tile set, a sample image or an example model.`);
    return learnedSource(json, learned);
  }
  const isBare = json.value.meshes === undefined && json.value.modules === undefined;
  const document = isBare ? { ...json.value, meshes: "." } : json.value;
  const folder = dirname(file);
  const reader = new ModelReader(files);
  const read = (path: string, split?: "whole" | "nodes"): Promise<Model[]> =>
    reader.read(path, { split, root: folder });
  const locate = async (reference: string, at: JsonPath, subject: string): Promise<string> => {
    const path = await locatePath(files, file, reference);
    return (await findPath(files, path)) ?? fail(at, `${subject}${JSON.stringify(path)} does not exist.`);
  };

  const models: Model[] = [];
  for (const reference of [document.meshes ?? []].flat())
    models.push(...(await read(await locate(reference, ["meshes"], "meshes: "))));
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
  const find = async (reference: string, at: JsonPath, subject: string): Promise<ReferencedMesh> => {
    const [, path, node] = /^(.+?\.(?:glb|gltf|obj|fbx))(?:#(.+))?$/is.exec(reference) ?? [];
    const ownFile = path ?? beside.find((other) => other.split(".")[0] === reference);
    if (ownFile !== undefined && node === undefined)
      return (await read(await locate(ownFile, at, `${subject}the mesh `), "whole"))[0];
    const holder = path ?? (beside.length === 1 ? beside[0] : undefined);
    const nodes =
      holder === undefined ? [] : await read(await locate(holder, at, `${subject}the mesh `), "nodes");
    const model = nodes.find(({ name }) => name === (node ?? reference));
    if (model) return { ...model, node: model.name };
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
  return { file, document, models, references, files: reader.files, warnings: reader.warnings, fail };
}

/** The source of a kit that was learned from an example, and so names no meshes. */
export function learnedSource({ file, value, fail }: JsonDocument<KitDocument>, learned: Kit): KitSource {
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
