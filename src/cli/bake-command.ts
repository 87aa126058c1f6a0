import { isUtf8 } from "node:buffer";
import { existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { dirname, join, relative, resolve } from "node:path";
import { Command } from "commander";
import { applyEdits, modify, parse } from "jsonc-parser";
import { type FileSource, InputError } from "../index.ts";
import { diskFiles, writeFileAtomically } from "../node/index.ts";
import { bake, openKit } from "../tools/index.ts";
import { resolveInputName } from "./input.ts";
import { kilobytes, printable } from "./terminal.ts";

export function bakeCommand(): Command {
  return new Command("bake")
    .description("Save all that is worked out from a kit beside it, so that a game loads it at once")
    .argument("<inputs...>", "scenes, kits, or folders of meshes")
    .action(run);
}

async function run(inputs: string[]): Promise<void> {
  for (const input of inputs) {
    const baked = await bake(diskFiles, resolve(resolveInputName(input)));
    if (!baked) throw new InputError("Only a kit of meshes can be baked.", { file: input });
    if (!(await diskFiles.list(dirname(baked.file))))
      throw new InputError("Its kit is in a zip. Use `levelwave pack --bake`.", { file: input });
    await writeFileAtomically(baked.file, baked.bytes);
    await markAsBaked(join(dirname(baked.file), "kit.json"));
    console.log(`Wrote ${printable(relative(".", baked.file))}: ${kilobytes(baked.bytes)}.`);
  }
}

/** Adds `"baked": true` to a kit file, and changes nothing else in it. */
async function markAsBaked(file: string): Promise<void> {
  if (!existsSync(file)) return;
  const bytes = await readFile(file);
  const text = isUtf8(bytes) ? bytes.toString() : "";
  const document = parse(text.replace(/^\uFEFF/, ""));
  if (document?.baked) return;
  if (document?.format !== "levelwave-kit" && document?.meshes === undefined)
    return console.log('A game asks its server for the baked kit only if the kit file has "baked": true.');
  if (!(await opensFromServer(file)))
    return console.log("A web server lists no folder, and this kit needs that. Use `levelwave pack --bake`.");
  const edits = modify(text, ["baked"], true, {
    formattingOptions: { insertSpaces: true, tabSize: 2 },
    getInsertionIndex: (keys) => keys.indexOf("name") + 1,
  });
  await writeFileAtomically(file, applyEdits(text, edits));
}

/** Otherwise a game would open the kit only for as long as it is baked. */
async function opensFromServer(file: string): Promise<boolean> {
  const server: FileSource = {
    read: diskFiles.read,
    list: async () => undefined,
    find: async (path) => (existsSync(path) ? path : undefined),
  };
  try {
    await openKit(server, file);
    return true;
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}
