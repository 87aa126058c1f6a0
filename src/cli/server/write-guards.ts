import { createHash } from "node:crypto";
import { realpath, stat } from "node:fs/promises";
import { basename, dirname, join, normalize } from "pathe";
import { diskFiles } from "../../node/index.ts";
import { packageFolder } from "../package-folder.ts";
import { ConflictError, type DiskDigests, ForbiddenError } from "./refusals.ts";

/** The folders of the package that hold its examples. */
export const BUNDLED_FOLDERS = ["scenes", "assets"];

let queue: Promise<unknown> = Promise.resolve();

/** Runs `work` after all that was queued before, so that no save comes between another's check and its write. */
export function inTurn<Result>(work: () => Promise<Result>): Promise<Result> {
  const result = queue.then(work);
  queue = result.catch(() => undefined);
  return result;
}

export async function exists(file: string): Promise<boolean> {
  return (await stat(file).catch(() => undefined)) !== undefined;
}

export async function digestOnDisk(file: string): Promise<string | null> {
  return (await exists(file)) ? digestOf(await diskFiles.read(file)) : null;
}

function digestOf(content: Uint8Array | string): string {
  return createHash("sha256").update(content).digest("hex");
}

/**
 * Throws a `ConflictError` unless each file is as `base` has it, or already holds its new text.
 * A file that `base` leaves out must not exist.
 */
export async function refuseStaleWrites(
  texts: ReadonlyMap<string, string>,
  base: DiskDigests,
): Promise<void> {
  const changed: Record<string, string | null> = {};
  for (const [file, text] of texts) {
    const digest = await digestOnDisk(file);
    if (digest !== (base[file] ?? null) && digest !== digestOf(text)) changed[file] = digest;
  }
  const names = Object.keys(changed).map((file) => basename(file));
  if (names.length > 0)
    throw new ConflictError(`${names.join(" and ")} changed on disk, so nothing was saved.`, changed);
}

/** Whether `path`, which need not exist yet, lies among the examples that come with Levelwave. */
export async function isBundled(path: string): Promise<boolean> {
  const real = await realPathOf(path);
  const folders = await Promise.all(BUNDLED_FOLDERS.map((name) => realPathOf(join(packageFolder(), name))));
  return folders.some((folder) => `${real}/`.startsWith(`${folder}/`));
}

export async function refuseBundled(file: string): Promise<void> {
  if (await isBundled(file))
    throw new ForbiddenError(
      `${file} would be among Levelwave's own examples. Start \`levelwave edit\` in another folder.`,
    );
}

async function realPathOf(path: string): Promise<string> {
  const real = await realpath(path).catch(() => undefined);
  if (real !== undefined || dirname(path) === path) return normalize(real ?? path);
  return join(await realPathOf(dirname(path)), basename(path));
}
