import { dirname, extname, join, relative, resolve, sep } from "node:path";
import { Command } from "commander";
import { InputError } from "../index.ts";
import { diskFiles, refuseToOverwriteKit, writeFileAtomically } from "../node/index.ts";
import {
  buildKit,
  describeInventory,
  keepComments,
  openKit,
  settleKit,
  summariseKit,
  writeKit,
} from "../tools/index.ts";
import { type ExampleFlags, exampleFlags } from "./example-flags.ts";
import { readIfRewritten, resolveKitName } from "./input.ts";
import { addKitFlags, type KitFlags, kitOptionsFrom } from "./kit-flags.ts";
import { kitReport } from "./kit-report.ts";
import { packageFolder } from "./package-folder.ts";
import { printJson, printWarnings } from "./terminal.ts";

interface KitCommandFlags extends KitFlags, ExampleFlags {
  readonly out?: string;
  readonly json?: boolean;
  readonly all?: boolean;
}

export function kitCommand(): Command {
  const command = new Command("kit")
    .description("Derive a kit's sockets and diagnose it")
    .argument(
      "<input>",
      "a kit file, a socket table, a tile set, an example, a folder, zip or file of meshes, or a bundled kit's name",
    )
    .option("--out <kit.json>", "write a kit file with everything that was concluded")
    .option("--json", "print one JSON document")
    .option("--all", "list every module and finding, however many");
  addKitFlags(command);
  for (const option of exampleFlags()) command.addOption(option);
  return command.action(run);
}

async function run(input: string, flags: KitCommandFlags): Promise<void> {
  const { out } = flags;
  if (out !== undefined && !/^\.jsonc?$/i.test(extname(out)))
    throw new InputError("A kit file's name ends in .json.", { file: out });
  const source = await openKit(diskFiles, resolveKitName(input), kitOptionsFrom(flags));
  const kit = buildKit(source);
  if (out !== undefined) {
    // A kit file may be updated under its own name, since all that it says is kept and its paths stay right.
    const isUpdate = resolve(out) === resolve(source.file) && !source.isSocketTable;
    const files = source.files.filter((file) => !isUpdate || resolve(file) !== resolve(out));
    await refuseToOverwriteKit({ files }, [out]);
    const schema = relative(dirname(source.file), join(packageFolder(), "schemas", "kit.schema.json"));
    const document = {
      $schema: `./${schema.replaceAll(sep, "/")}`.replace("./../", "../"),
      ...settleKit(source, kit),
    };
    const text = writeKit({ ...source, document }, out);
    await writeFileAtomically(out, keepComments(text, await readIfRewritten(source.file, out)));
  }
  const summary = summariseKit(kit);
  if (flags.json) return printJson(summary);
  console.log(kitReport(summary, describeInventory(kit), flags).join("\n"));
  printWarnings(kit.warnings);
}
