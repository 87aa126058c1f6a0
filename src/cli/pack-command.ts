import { resolve } from "node:path";
import { Command, type OptionValues } from "commander";
import { InputError, packScene } from "../index.ts";
import { diskFiles, refuseToOverwriteKit, writeFileAtomically } from "../node/index.ts";
import { openInput, packKit } from "../tools/index.ts";
import { cachedFiles } from "./cached-files.ts";
import { resolveInputName } from "./input.ts";
import { kilobytes, printable, printWarnings } from "./terminal.ts";

export function packCommand(): Command {
  return new Command("pack")
    .description("Put a scene or a kit in one zip with every file that it needs, to share or to serve")
    .argument("<input>", "a scene, a kit, or a folder or file of meshes")
    .requiredOption("--out <file.zip>", "every command opens it as it is")
    .option("--bake", "add all that is worked out from the kit, so that a game loads it at once")
    .action(run);
}

async function run(input: string, { out, bake: baked }: OptionValues): Promise<void> {
  if (!/\.zip$/i.test(out)) throw new InputError("A pack's name must end in .zip.", { file: out });
  if (resolve(out) === resolve(input))
    throw new InputError("The pack would replace its own input. Choose another name.", { file: out });
  const path = resolveInputName(input);
  const open = await openInput(cachedFiles, path);
  printWarnings(open.kit.warnings);
  await refuseToOverwriteKit(open.kit, [out]);
  const bytes = await (open.isImplied
    ? packKit(diskFiles, path, {}, { baked })
    : packScene(diskFiles, open, { baked }));
  await writeFileAtomically(out, bytes);
  console.log(`Wrote ${printable(out)}: ${kilobytes(bytes)}.`);
}
