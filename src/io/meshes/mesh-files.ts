import { basename, join, relative } from "pathe";
import { checkLimit } from "../../errors/limits.ts";
import type { FileSource } from "../files/file-source.ts";
import { endingOf } from "../files/paths.ts";

/** In order of preference: the formats that preserve the most of a model come first. */
export const MESH_ENDINGS: readonly string[] = [".glb", ".gltf", ".fbx", ".obj"];

export function isMeshFile(path: string): boolean {
  return MESH_ENDINGS.includes(endingOf(path));
}

/** Every mesh file in a folder and its subfolders, hidden ones aside, in the same order on every machine. */
export async function findMeshFiles(files: FileSource, folder: string): Promise<string[]> {
  const found: string[] = [];
  let seen = 0;
  const search = async (path: string, depth: number): Promise<void> => {
    const names = await files.list(path);
    if (!names) return void (isMeshFile(path) && found.push(path));
    seen += names.length;
    checkLimit("files", seen, folder);
    checkLimit("nesting", depth, folder);
    for (const name of names) {
      const isSkipped = /^(\..*|__MACOSX|node_modules|.*\.zip)$/i.test(name);
      if (!isSkipped) await search(join(path, name), depth + 1);
    }
  };
  await search(folder, 0);
  return found;
}

/** Packs ship the same models in several formats. These are the endings whose models are all in a better one. */
export function repeatedFormats(paths: readonly string[]): string[] {
  const known = new Set<string>();
  return MESH_ENDINGS.filter((ending) => {
    const names = paths.filter((path) => endingOf(path) === ending).map(nameOfFile);
    const isRepeat = names.length > 1 && names.every((name) => known.has(name));
    for (const name of names) known.add(name);
    return isRepeat;
  });
}

/** A file's name up to the first dot. */
export function nameOfFile(path: string): string {
  return /^\.*[^.]*/.exec(basename(path))?.[0] ?? path;
}

/** `nameOfFile` for each, but files that would share a name keep as much more of their path as tells them apart. */
export function nameFiles(paths: readonly string[], folder: string): string[] {
  const withoutEnding = (path: string): string => path.slice(0, -endingOf(path).length);
  const longerNames = [
    (path: string) => withoutEnding(basename(path)),
    (path: string) => withoutEnding(relative(folder, path)),
    (path: string) => relative(folder, path),
  ];
  let names = paths.map(nameOfFile);
  for (const longerName of longerNames) {
    const counts = new Map<string, number>();
    for (const name of names) counts.set(name, (counts.get(name) ?? 0) + 1);
    names = names.map((name, at) => (counts.get(name) === 1 ? name : longerName(paths[at])));
  }
  return distinctNames(names);
}

/** Numbers the second and later uses of a name: "wall", "wall (2)". */
export function distinctNames(names: readonly string[]): string[] {
  const taken = new Set(names);
  const lastNumbers = new Map<string, number>();
  return names.map((name) => {
    let number = (lastNumbers.get(name) ?? 0) + 1;
    while (number > 1 && taken.has(`${name} (${number})`)) number++;
    lastNumbers.set(name, number);
    return number === 1 ? name : `${name} (${number})`;
  });
}
