import { realpath, stat } from "node:fs/promises";
import { basename, dirname, join, resolve } from "node:path";
import { InputError } from "../errors/input-error.ts";
import { foldName } from "../io/files/paths.ts";
import { zipAround } from "../io/files/with-zips.ts";
import type { Kit } from "../kit/kit.ts";

/**
 * Throws an `InputError` if one of `outputs` is a file that the kit was read from, by any path, symbolic link or hard
 * link. A name that differs only in letter case is refused on every system, since it is the same file on some.
 *
 * @example
 * await refuseToOverwriteKit(kit, ["level.glb"]);
 */
export async function refuseToOverwriteKit(
  { files = [] }: Pick<Kit, "files">,
  outputs: readonly string[],
): Promise<void> {
  const onDisk = new Set(files.flatMap((file) => [file, zipAround(file) ?? file]));
  const taken = new Set((await Promise.all([...onDisk].map(identitiesOf))).flat());
  for (const output of outputs)
    if ((await identitiesOf(output)).some((identity) => taken.has(identity)))
      throw new InputError("This file is part of the kit, and would be replaced. Choose another name.", {
        file: output,
      });
}

/** Texts of which two names of one file have at least one in common. */
async function identitiesOf(file: string): Promise<string[]> {
  // The system follows a link before it goes up by "..", and Node's own functions go up first.
  const paths = new Set(await Promise.all([file, resolve(file)].map(realPathOnceWritten)));
  const identities = [...paths].map(foldName);
  for (const path of paths) {
    const stats = await stat(path, { bigint: true }).catch(() => undefined);
    // Some network drives number every file 0.
    if (stats?.ino) identities.push(`${stats.dev}:${stats.ino}`);
  }
  return identities;
}

/** The path without links that `path` will have once it and its missing folders are made. */
async function realPathOnceWritten(path: string): Promise<string> {
  const real = await realpath(path).catch(() => undefined);
  if (real !== undefined || dirname(path) === path) return real ?? resolve(path);
  const inRealFolder = join(await realPathOnceWritten(dirname(path)), basename(path));
  return realpath(inRealFolder).catch(() => inRealFolder);
}
