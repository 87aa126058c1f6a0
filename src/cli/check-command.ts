import { Command, type OptionValues } from "commander";
import { InputError, loadScene, type OpenScene } from "../index.ts";
import { checkScenes, diskFiles, writeFileAtomically } from "../node/index.ts";
import { type SceneCheck, writeJunit } from "../tools/index.ts";
import { orBundled } from "./input.ts";
import { reportJson, reportLines, shortened } from "./report-text.ts";
import { requireFlag, requirementsOf } from "./require-flag.ts";
import { EXIT, plain, printJson, printWarnings, styled, tick } from "./terminal.ts";

export function checkCommand(): Command {
  return new Command("check")
    .description("Verify saved levels against the rules and, on the navmesh, the requirements")
    .argument("<scenes...>", "scene files, or folders to find them in")
    .addOption(requireFlag())
    .option("--junit <file.xml>", "also write the results as JUnit XML")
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

async function run(inputs: string[], flags: OptionValues): Promise<void> {
  const { junit, json } = flags;
  // In `--junit levels/*.json`, the first level would be taken for the file to write.
  if (junit !== undefined && !/\.xml$/i.test(junit))
    throw new InputError("A JUnit file's name ends in .xml.", { file: junit });
  const paths = inputs.map(orBundled);
  const isOne = paths.length === 1 && (await diskFiles.list(paths[0])) === undefined;
  const warned = new Set<string>();
  const checks = await checkScenes(paths, {
    requirements: requirementsOf(flags),
    onCheck(check, opened) {
      const warnings = opened?.kit.warnings.filter((warning) => !warned.has(warning)) ?? [];
      for (const warning of warnings) warned.add(warning);
      printWarnings(warnings);
      if (!check.report && !isOne) console.error(plain(check.problems[0]));
      const lines = isOne ? opened && inFull(check, opened) : inBrief(check);
      if (!json && lines?.length) console.log(lines.join("\n"));
    },
  });
  if (junit !== undefined) await writeFileAtomically(junit, writeJunit(checks));

  const [{ report, problems }] = checks;
  if (isOne && !report) throw new InputError(problems[0]);
  const passed = checks.filter(({ ok }) => ok).length;
  const ok = passed === checks.length;
  process.exitCode = ok ? EXIT.done : checks.every(({ report }) => report) ? EXIT.unmet : EXIT.badInput;
  if (json) printJson(isOne && report ? reportJson(report) : { ok, scenes: checks.map(sceneJson) });
  else if (!isOne) console.log(`\n${passed} of ${checks.length} scenes pass.`);
}

function inFull({ file, ok, report }: SceneCheck, { scene }: OpenScene): string[] {
  if (!report) return [];
  const verdict = ok ? styled("green", "passes") : styled("red", "fails");
  return [
    `${plain(file)} ${verdict}: ${scene.placements.length} placements in ${scene.size.join("×")} cells`,
    ...reportLines(report),
  ];
}

function inBrief({ file, ok, report, problems }: SceneCheck): string[] {
  if (!report) return [`${tick(false)} ${plain(file)} could not be checked`];
  return [`${tick(ok)} ${plain(file)}`, ...shortened(problems.map((problem) => `  ${plain(problem)}`))];
}

function sceneJson({ file, ok, problems, report }: SceneCheck): object {
  return { file, ok, problems, ...(report && reportJson(report)) };
}
