import type { Kit, SceneDocument } from "../../index.ts";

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
}

/** What is needed to load a project's kit again. */
export type KitInputs = Pick<Project, "files" | "file" | "scene" | "kitEdit">;

/** Leaves out the placements and the built kit, which need not be posted to the worker. */
export function kitInputsOf({ files, file, scene, kitEdit }: KitInputs): KitInputs {
  // How a kit is read depends on the modules that its level has, so one of each stays.
  const placements = [...new Map(scene.placements.map((each) => [each.module, each])).values()];
  return { files, file, scene: { ...scene, placements }, kitEdit };
}

export function filesWithEdit({ files, kitEdit }: KitInputs): ReadonlyMap<string, Uint8Array> {
  return kitEdit ? new Map(files).set(kitEdit.file, new TextEncoder().encode(kitEdit.text)) : files;
}
