import type { Kit, SceneDocument } from "../../index.ts";

/** Files by path: their bytes, or where to get them if they turn out to be needed. */
export type Contents = ReadonlyMap<string, Uint8Array | Blob | string>;

/** Where a project comes from. Unsaved work is kept under its `id`. */
export interface Source {
  readonly id: string;
  readonly name: string;
  readonly kind: "disk" | "example" | "dropped";
}

/** A kit file as it was edited, which hides the project's own. */
export interface KitEdit {
  readonly file: string;
  readonly text: string;
}

/** A scene with the files of its kit. Never changed in place, so the history holds one for each step. */
export interface Project {
  readonly source: Source;
  readonly files: ReadonlyMap<string, Uint8Array>;
  /** What the scene's paths are relative to. */
  readonly file: string;
  readonly scene: SceneDocument;
  readonly kit: Kit;
  readonly kitEdit?: KitEdit;
  /** What has changed since the level was generated. */
  readonly outdated?: "settings" | "size";
}

/** All that it takes to load a project's kit again. */
export type KitInputs = Pick<Project, "files" | "file" | "scene" | "kitEdit">;

export function kitInputsOf({ files, file, scene, kitEdit }: KitInputs): KitInputs {
  return { files, file, scene: { ...scene, placements: [] }, kitEdit };
}

export function filesWithEdit({ files, kitEdit }: KitInputs): ReadonlyMap<string, Uint8Array> {
  return kitEdit ? new Map(files).set(kitEdit.file, new TextEncoder().encode(kitEdit.text)) : files;
}
