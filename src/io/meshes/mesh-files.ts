import { basename, dirname, join, relative } from "pathe";
import { checkLimit } from "../../errors/limits.ts";
import { addToGroup, groupBy } from "../../util/grouping.ts";
import type { FileSource } from "../files/file-source.ts";
import { endingOf, withoutEnding } from "../files/paths.ts";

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

/** Words by which the folders of a download tell its formats apart, as in "GLTF format" and "fbx(unity)". */
const FORMAT_WORDS =
  /(?<![a-z])(glb|gltf2?|fbx|obj|wavefront|formats?|files|binary|ascii|embedded|separate|unity|unreal( ?engine)?|ue[45]|godot)(?![a-z])/g;

/**
 * Sorts the files of a download by model. Each list has one model's files in several formats, the best first. Files
 * are one model if they have one name and their folders differ only in naming a format, or if a whole format repeats
 * a better one.
 */
export function groupFormats(paths: readonly string[]): string[][] {
  const rank = (path: string): number => MESH_ENDINGS.indexOf(endingOf(path));
  const nameKey = (path: string): string => stemOfFile(path).toLowerCase();
  const groups: string[][] = [];
  const byName = new Map<string, string[][]>();
  for (const format of groupBy(
    paths.toSorted((a, b) => rank(a) - rank(b)),
    endingOf,
  ).values()) {
    const isRepeat = format.length > 1 && format.every((path) => byName.has(nameKey(path)));
    for (const path of format) {
      // Files of one format in one folder are different models, though only their letter case may differ.
      const namesakes = (byName.get(nameKey(path)) ?? []).filter(
        (group) => !group.some((other) => rank(other) === rank(path) && dirname(other) === dirname(path)),
      );
      const group =
        namesakes.find(([best]) => folderKey(best) === folderKey(path)) ??
        (isRepeat ? namesakes.at(0) : undefined);
      if (group) group.push(path);
      else addToGroup(byName, nameKey(path), groups[groups.push([path]) - 1]);
    }
  }
  const order = new Map(paths.map((path, at) => [path, at]));
  return groups.sort(([a], [b]) => (order.get(a) ?? 0) - (order.get(b) ?? 0));
}

/** A file's folder, without the words that name a format. */
export function folderKey(path: string): string {
  const words = dirname(path).toLowerCase().replace(FORMAT_WORDS, "");
  return words
    .split(/[^\p{L}\p{N}]+/u)
    .filter(Boolean)
    .join("/");
}

/** A file's name without its ending, or its endings, as in "wall.gltf.glb". */
export function stemOfFile(path: string): string {
  return basename(path).replace(/(\.(glb|gltf|fbx|obj))+$/i, "");
}

/** A file's name up to the first dot. */
export function nameOfFile(path: string): string {
  return /^\.*[^.]*/.exec(basename(path))?.[0] ?? path;
}

/** `nameOfFile` for each, but files that would share a name keep as much more of their path as tells them apart. */
export function nameFiles(paths: readonly string[], folder: string): string[] {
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
