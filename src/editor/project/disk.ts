import { basename, dirname } from "pathe";
import type { KitEdit, Source } from "./project.ts";

/** What `levelwave edit` says of the project that it serves. */
export interface Manifest {
  readonly input: string;
  readonly sceneFile: string;
  /** For each file, a text that changes when the file does. */
  readonly versions: Readonly<Record<string, string>>;
}

export const IS_SERVED = "served" in document.documentElement.dataset;

export function diskSource({ sceneFile }: Manifest): Source {
  const stem = basename(sceneFile, ".json");
  return {
    id: `disk:${sceneFile}`,
    name: stem === "scene" ? basename(dirname(sceneFile)) : stem,
    kind: "disk",
  };
}

export async function readManifest(): Promise<Manifest> {
  return (await ask("api/project")).json();
}

export function urlOfFile(path: string): string {
  return new URL(`api/file?${new URLSearchParams({ path })}`, location.href).href;
}

export async function writeToDisk(changes: { scene: string; kit?: KitEdit }): Promise<Manifest> {
  return (await ask("api/project", { method: "PUT", body: JSON.stringify(changes) })).json();
}

async function ask(url: string, init?: RequestInit): Promise<Response> {
  const response = await fetch(url, init).catch(() => {
    throw new Error(
      "`levelwave edit` is not running any more. Start it again: your work is kept in this browser.",
    );
  });
  if (!response.ok) throw new Error(await response.text());
  return response;
}
