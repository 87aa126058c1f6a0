import { type Kit, type SceneDocument, writeScene } from "../../index.ts";
import { keepComments } from "../../tools/index.ts";
import type { FileDigests } from "./bases.ts";

/** Files by path: their bytes, or a blob or a URL that is read only if the file is needed. */
export type LazyFiles = ReadonlyMap<string, Uint8Array | Blob | string>;

/** Where a project comes from. Unsaved work is kept under its `id`. */
export interface ProjectSource {
  readonly id: string;
  readonly name: string;
  readonly kind: "disk" | "example" | "dropped";
}

/** The edited text of a kit file, which is used in place of that file in `Project.files`. */
export interface KitEdit {
  readonly file: string;
  readonly text: string;
}

/** A scene with the files of its kit. Never changed in place, so the history holds one for each step. */
export interface Project {
  readonly source: ProjectSource;
  readonly files: ReadonlyMap<string, Uint8Array>;
  /** The scene's file, which its paths are relative to. */
  readonly file: string;
  readonly scene: SceneDocument;
  readonly kit: Kit;
  readonly kitEdit?: KitEdit;
  /** What has changed since the level was generated. */
  readonly outdated?: "settings" | "size";
  /** The scene's file as it was read, whose comments saving keeps. */
  readonly sceneBytes?: Uint8Array;
  /** For a project on disk: the index, among the tab's bases, of the files that it was made from. */
  readonly base?: number;
}

/** A project as its source holds it. */
export interface StoredProject extends Project {
  /** For one on disk: the digests of its JSON files, and the manifest's versions of all its files. */
  readonly disk?: { readonly digests: FileDigests; readonly versions: Readonly<Record<string, string>> };
}

/** What is needed to load a project's kit again. */
export type KitInputs = Pick<Project, "files" | "file" | "scene" | "kitEdit">;

/** Leaves out the built kit and most placements, which need not be posted to the worker. */
export function kitInputsOf({ files, file, scene, kitEdit }: KitInputs): KitInputs {
  // How a kit is read depends on the modules that its level has, so one of each stays.
  const placements = [...new Map(scene.placements.map((each) => [each.module, each])).values()];
  return { files, file, scene: { ...scene, placements }, kitEdit };
}

export function filesWithEdit({ files, kitEdit }: KitInputs): ReadonlyMap<string, Uint8Array> {
  return kitEdit ? new Map(files).set(kitEdit.file, new TextEncoder().encode(kitEdit.text)) : files;
}

/** Whether two projects with the same files are sure to have the same kit. */
export function hasSameKit(a: KitInputs, b: KitInputs): boolean {
  const [first, second] = [a, b].map(({ scene }) => JSON.stringify([scene.kit, scene.kitOptions]));
  return a.kitEdit === b.kitEdit && first === second;
}

/** The text of the project's scene file. */
export function sceneTextOf({ scene, sceneBytes }: Project): string {
  return keepComments(writeScene(scene), sceneBytes);
}
