import { Command, Option, type OptionValues } from "commander";
import { refuseToOverwriteKit, writeFileAtomically } from "../node/index.ts";
import { GLB_LAYOUTS } from "../tools/index.ts";
import { EXPORT_ENDINGS, exporterFor } from "./exporters.ts";
import { loadPlacedScene, withErrorContext } from "./input.ts";
import { printable } from "./terminal.ts";
import { wholeNumber } from "./whole-number.ts";

const [MIN_PIXELS, MAX_PIXELS] = [16, 4096];

export function exportCommand(): Command {
  return new Command("export")
    .description("Write a scene's level for other programs")
    .argument("<scene>", "a scene file")
    .requiredOption("--out <file>", `the ending chooses the format: ${EXPORT_ENDINGS}`)
    .addOption(
      new Option(
        "--glb <layout>",
        "a node for each placement, GPU instances, one mesh, or with an engine's collision",
      )
        .choices(GLB_LAYOUTS)
        .default("plain"),
    )
    .option(
      "--pixels <n>",
      "a top-down view's longer side; 1024 unless given",
      wholeNumber(MIN_PIXELS, MAX_PIXELS),
    )
    .option("--storey <n>", "cut a top-down view at head height on this storey, from 0", wholeNumber(0))
    .option("--no-marks", "leave rooms, routes and markers off a top-down view")
    .option("--no-heights", "keep the kit's colours in a top-down view of a level that is not flat")
    .action(run);
}

async function run(file: string, { out, glb, ...topDown }: OptionValues): Promise<void> {
  const exporter = exporterFor(out);
  const { kit, scene } = await loadPlacedScene(file);
  await refuseToOverwriteKit(kit, [out]);
  await writeFileAtomically(
    out,
    await withErrorContext(file, () => exporter(kit, scene, { layout: glb, ...topDown })),
  );
  console.log(`Wrote ${printable(out)}.`);
}
