import { Command, type OptionValues } from "commander";
import { InputError, loadScene, type OpenScene } from "../index.ts";
import { checkScenes, diskFiles, writeFileAtomically } from "../node/index.ts";
import { type SceneCheck, writeJunit } from "../tools/index.ts";
import { resolveSceneName } from "./input.ts";
import { reportJson, reportLines, shortened } from "./report-text.ts";
import { requireFlag, requirementsOf } from "./require-flag.ts";
import { EXIT, printable, printJson, printWarnings, statusMark, styled } from "./terminal.ts";

export function checkCommand(): Command {
  return new Command("check")
    .description("Verify saved levels against the rules and, on the navmesh, the requirements")
    .argument("<scenes...>", "scene files, or folders to find them in")
    .addOption(requireFlag())
    .option("--junit <file.xml>", "also write the results as JUnit XML")
    .option("--json", "print the report as JSON")
    .action(run);
}

/** Loads a scene, and throws an `InputError` if it has no placements. */
export async function loadPlacedScene(file: string): Promise<OpenScene> {
  const opened = await loadScene(diskFiles, resolveSceneName(file));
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
  const paths = inputs.map(resolveSceneName);
  const isSingleScene = paths.length === 1 && (await diskFiles.list(paths[0])) === undefined;
  const warned = new Set<string>();
  const checks = await checkScenes(paths, {
    requirements: requirementsOf(flags),
    onCheck(check, opened) {
      const warnings = opened?.kit.warnings.filter((warning) => !warned.has(warning)) ?? [];
      for (const warning of warnings) warned.add(warning);
      printWarnings(warnings);
      if (!check.report && !isSingleScene) console.error(printable(check.problems[0]));
      const lines = isSingleScene ? opened && fullReportLines(check, opened) : briefReportLines(check);
      if (!json && lines?.length) console.log(lines.join("\n"));
    },
  });
  if (junit !== undefined) await writeFileAtomically(junit, writeJunit(checks));

  const [{ report, problems }] = checks;
  if (isSingleScene && !report) throw new InputError(problems[0]);
  const passed = checks.filter(({ ok }) => ok).length;
  const ok = passed === checks.length;
  process.exitCode = ok ? EXIT.done : checks.every(({ report }) => report) ? EXIT.unmet : EXIT.badInput;
  if (json) printJson(isSingleScene && report ? reportJson(report) : { ok, scenes: checks.map(sceneJson) });
  else if (!isSingleScene) console.log(`\n${passed} of ${checks.length} scenes pass.`);
}

function fullReportLines({ file, ok, report }: SceneCheck, { scene }: OpenScene): string[] {
  if (!report) return [];
  const verdict = ok ? styled("green", "passes") : styled("red", "fails");
  return [
    `${printable(file)} ${verdict}: ${scene.placements.length} placements in ${scene.size.join("×")} cells`,
    ...reportLines(report),
  ];
}

function briefReportLines({ file, ok, report, problems }: SceneCheck): string[] {
  if (!report) return [`${statusMark(false)} ${printable(file)} could not be checked`];
  return [
    `${statusMark(ok)} ${printable(file)}`,
    ...shortened(problems.map((problem) => `  ${printable(problem)}`)),
  ];
}

function sceneJson({ file, ok, problems, report }: SceneCheck): object {
  return { file, ok, problems, ...(report && reportJson(report)) };
}
