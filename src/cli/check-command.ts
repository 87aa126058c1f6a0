import { Command, type OptionValues } from "commander";
import { InputError, type Kit, type OpenScene, type Report } from "../index.ts";
import { checkScenes, diskFiles, refuseToOverwriteKit, writeFileAtomically } from "../node/index.ts";
import { type SceneCheck, writeJunit } from "../tools/index.ts";
import { cachedFiles } from "./cached-files.ts";
import { resolveSceneName } from "./input.ts";
import { debrisLines, reportJson, reportLines, shortened, warningLines } from "./report-text.ts";
import { requireFlag, requirementsOf } from "./require-flag.ts";
import { EXIT, printable, printJson, printWarnings, statusMark, styled, warningMark } from "./terminal.ts";

export function checkCommand(): Command {
  return new Command("check")
    .description("Verify saved levels against the rules and, on the navmesh, the requirements")
    .argument("<scenes...>", "scene files, or folders to find them in")
    .addOption(requireFlag())
    .option("--junit <file.xml>", "also write the results as JUnit XML")
    .option("--json", "print the report as JSON")
    .action(run);
}

async function run(inputs: string[], flags: OptionValues): Promise<void> {
  const { junit, json } = flags;
  // In `--junit levels/*.json`, the first level would be taken for the file to write.
  if (junit !== undefined && !/\.xml$/i.test(junit))
    throw new InputError("A JUnit file's name ends in .xml.", { file: junit });
  const paths = inputs.map(resolveSceneName);
  const isSingleScene = paths.length === 1 && (await diskFiles.list(paths[0])) === undefined;
  const warned = new Set<string>();
  const kits = new Set<Kit>();
  const checks = await checkScenes(paths, {
    requirements: requirementsOf(flags),
    cache: cachedFiles.cache,
    onCheck(check, opened) {
      if (opened && junit !== undefined) kits.add(opened.kit);
      const warnings = opened?.kit.warnings.filter((warning) => !warned.has(warning)) ?? [];
      for (const warning of warnings) warned.add(warning);
      printWarnings(warnings);
      if (!check.report && !isSingleScene) console.error(printable(check.problems[0]));
      const lines = isSingleScene ? opened && fullReportLines(check, opened) : briefReportLines(check);
      if (!json && lines?.length) console.log(lines.join("\n"));
    },
  });
  for (const kit of kits) await refuseToOverwriteKit(kit, [junit]);
  if (junit !== undefined) await writeFileAtomically(junit, writeJunit(checks));

  const [{ report, problems }] = checks;
  if (isSingleScene && !report) throw new InputError(problems[0]);
  const passed = checks.filter(({ ok }) => ok).length;
  const ok = passed === checks.length;
  process.exitCode = ok ? EXIT.done : checks.every(({ report }) => report) ? EXIT.unmet : EXIT.badInput;
  if (json) printJson(isSingleScene && report ? reportJson(report) : { ok, scenes: checks.map(sceneJson) });
  else if (!isSingleScene) {
    const doubtful = checks.filter(({ ok, report }) => ok && report?.warnings.length).length;
    console.log(
      `\n${passed} of ${checks.length} scenes pass${doubtful > 0 ? `, ${doubtful} of them with a warning` : ""}.`,
    );
  }
}

function fullReportLines({ file, ok, report }: SceneCheck, { scene }: OpenScene): string[] {
  if (!report) return [];
  const passes =
    report.warnings.length === 0
      ? styled("green", "passes")
      : styled("yellow", `passes, but ${caveatOf(report)}`);
  const verdict = ok ? passes : styled("red", "fails");
  return [
    ...debrisLines(report),
    `${printable(file)} ${verdict}: ${scene.placements.length} placements in ${scene.size.join("×")} cells`,
    ...reportLines(report),
  ];
}

function caveatOf({ paths }: Report): string {
  return paths.every(({ complete }) => complete) ? "there is a warning" : "a spawn cannot reach an objective";
}

function briefReportLines({ file, ok, report, problems }: SceneCheck): string[] {
  if (!report) return [`${statusMark(false)} ${printable(file)} could not be checked`];
  return [
    `${ok && report.warnings.length > 0 ? warningMark() : statusMark(ok)} ${printable(file)}`,
    ...warningLines(report).map((line) => `  ${line}`),
    ...shortened(problems.map((problem) => `  ${printable(problem)}`)),
  ];
}

function sceneJson({ file, ok, problems, report }: SceneCheck): object {
  return { file, ok, problems, ...(report && reportJson(report)) };
}
