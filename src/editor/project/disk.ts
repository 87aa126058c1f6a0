import { basename, dirname } from "pathe";
import type { FileDigests } from "./bases.ts";
import type { KitEdit, ProjectSource } from "./project.ts";

/** The reply of `levelwave edit` to `api/project`. It must match `ServedManifest` in src/cli. */
export interface DiskManifest {
  readonly input: string;
  readonly sceneFile: string;
  /** For each file, a text that changes when the file does. */
  readonly versions: Readonly<Record<string, string>>;
}

/** The reply to `api/scenes`. It must match `ServedListing` in src/cli. */
interface DiskListing {
  /** The scene file of the input that `levelwave edit` was started on. */
  readonly started?: string;
  /** Where a scene that has no file yet is saved. */
  readonly workFolder?: string;
  readonly scenes: readonly { readonly sceneFile: string; readonly copyFolder: string }[];
}

/** The texts that a save writes. */
export interface SaveTexts {
  readonly scene: string;
  readonly kit?: KitEdit;
}

/** The digests of files as the server found them, with null for one that does not exist. */
export type FoundDigests = Readonly<Record<string, string | null>>;

/** The server wrote nothing, because that would have replaced files which this tab has not seen. */
export class RefusedWriteError extends Error {
  readonly digests: FoundDigests;

  constructor({ message, digests }: Pick<RefusedWriteError, "message" | "digests">) {
    super(message);
    this.digests = digests;
  }
}

const CONFLICT = 409;
const DISK_PREFIX = "disk:";

/** Whether `levelwave edit` serves this page. */
export const IS_SERVED = "served" in document.documentElement.dataset;

export function diskSource(sceneFile: string): ProjectSource {
  const stem = basename(sceneFile, ".json");
  return {
    id: DISK_PREFIX + sceneFile,
    name: stem === "scene" ? basename(dirname(sceneFile)) : stem,
    kind: "disk",
  };
}

/** Undefined for a source that is not on disk. */
export function sceneFileOf(sourceId: string): string | undefined {
  return sourceId.startsWith(DISK_PREFIX) ? sourceId.slice(DISK_PREFIX.length) : undefined;
}

export function readListing(): Promise<DiskListing> {
  return requestServer("api/scenes");
}

export function readManifest(sceneFile: string): Promise<DiskManifest> {
  return requestServer(projectUrl(sceneFile));
}

export function urlOfFile(path: string): string {
  return new URL(`api/file?${new URLSearchParams({ path })}`, location.href).href;
}

/** Rejects with a `RefusedWriteError` unless the files on disk are those of `base`. */
export function writeToDisk(sceneFile: string, texts: SaveTexts, base: FoundDigests): Promise<DiskManifest> {
  return requestServer(projectUrl(sceneFile), { method: "PUT", body: JSON.stringify({ ...texts, base }) });
}

/** Rejects with a `RefusedWriteError` if there is a scene of that name, unless `replaces` is its digest. */
export async function writeNewFile(
  target: { readonly name: string; readonly replaces?: string },
  content: (SaveTexts & { readonly from: string }) | Uint8Array,
): Promise<DiskManifest> {
  const sent = content instanceof Uint8Array ? { pack: await toBase64(content) } : content;
  return requestServer("api/scenes", { method: "POST", body: JSON.stringify({ ...target, ...sent }) });
}

/** Of the JSON files only, since Save writes no others. */
export async function digestFiles(
  files: Iterable<readonly [string, Uint8Array | string]>,
): Promise<FileDigests> {
  const digests = [...files]
    .filter(([file]) => /\.jsonc?$/i.test(file))
    .map(async ([file, content]) => {
      const bytes = typeof content === "string" ? new TextEncoder().encode(content) : content;
      const digest = new Uint8Array(await crypto.subtle.digest("SHA-256", bytes as Uint8Array<ArrayBuffer>));
      return [file, [...digest].map((byte) => byte.toString(16).padStart(2, "0")).join("")];
    });
  return Object.fromEntries(await Promise.all(digests));
}

function projectUrl(scene: string): string {
  return `api/project?${new URLSearchParams({ scene })}`;
}

function toBase64(bytes: Uint8Array): Promise<string> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(String(reader.result).replace(/^.*?,/, ""));
    reader.onerror = () => reject(reader.error);
    reader.readAsDataURL(new Blob([bytes as Uint8Array<ArrayBuffer>]));
  });
}

async function requestServer<Reply>(url: string, init?: RequestInit): Promise<Reply> {
  const response = await fetch(url, init).catch(() => {
    throw new Error(
      "`levelwave edit` is not running any more. Start it again, or use Save as to download your work.",
    );
  });
  if (response.status === CONFLICT) throw new RefusedWriteError(await response.json());
  if (!response.ok) throw new Error(await response.text());
  return response.json();
}
