import { Command, type OptionValues } from "commander";
import { check, InputError, loadScene, type OpenScene } from "../index.ts";
import { diskFiles } from "../node/index.ts";
import { blamingFile, orBundled } from "./input.ts";
import { reportJson, reportLines } from "./report-text.ts";
import { EXIT, plain, printJson, printWarnings, styled } from "./terminal.ts";

export function checkCommand(): Command {
  return new Command("check")
    .description("Verify a scene's saved placements against the rules and, on the navmesh, the requirements")
    .argument("<scene>", "a scene file")
    .option("--json", "print the report as JSON")
    .action(run);
}

/** A scene that holds a level. */
export async function loadPlacedScene(file: string): Promise<OpenScene> {
  const opened = await loadScene(diskFiles, orBundled(file));
  printWarnings(opened.kit.warnings);
  if (opened.scene.placements.length > 0) return opened;
  throw new InputError("The scene has no placements yet. Run `levelwave generate` on it with --out first.", {
    file,
  });
}

async function run(file: string, flags: OptionValues): Promise<void> {
  const { kit, scene } = await loadPlacedScene(file);
  const { report } = await blamingFile(file, () => check(kit, scene));
  process.exitCode = report.ok ? EXIT.done : EXIT.unmet;
  if (flags.json) return printJson(reportJson(report));
  const verdict = report.ok ? styled("green", "passes") : styled("red", "fails");
  console.log(
    [
      `${plain(file)} ${verdict}: ${scene.placements.length} placements in ${scene.size.join("×")} cells`,
      ...reportLines(report),
    ].join("\n"),
  );
}
