import { basename, dirname } from "pathe";
import type { KitEdit, ProjectSource } from "./project.ts";

/** The reply of `levelwave edit` to `api/project`. It must match `ServedManifest` in src/cli. */
export interface DiskManifest {
  readonly input: string;
  readonly sceneFile: string;
  /** For each file, a text that changes when the file does. */
  readonly versions: Readonly<Record<string, string>>;
}

/** Whether `levelwave edit` serves this page with a project on disk. */
export const IS_SERVED = "served" in document.documentElement.dataset;

export function diskSource({ sceneFile }: DiskManifest): ProjectSource {
  const stem = basename(sceneFile, ".json");
  return {
    id: `disk:${sceneFile}`,
    name: stem === "scene" ? basename(dirname(sceneFile)) : stem,
    kind: "disk",
  };
}

export async function readManifest(): Promise<DiskManifest> {
  return (await requestServer("api/project")).json();
}

export function urlOfFile(path: string): string {
  return new URL(`api/file?${new URLSearchParams({ path })}`, location.href).href;
}

export async function writeToDisk(changes: { scene: string; kit?: KitEdit }): Promise<DiskManifest> {
  return (await requestServer("api/project", { method: "PUT", body: JSON.stringify(changes) })).json();
}

async function requestServer(url: string, init?: RequestInit): Promise<Response> {
  const response = await fetch(url, init).catch(() => {
    throw new Error(
      "`levelwave edit` is not running any more. Start it again: your work is kept in this browser.",
    );
  });
  if (!response.ok) throw new Error(await response.text());
  return response;
}
