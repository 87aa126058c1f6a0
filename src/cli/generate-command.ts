import { Command, InvalidArgumentError, type OptionValues } from "commander";
import { generate, InputError, type Seed, withLevel } from "../index.ts";
import { refuseToOverwriteKit, secondThread, writeFileAtomically } from "../node/index.ts";
import { DEFAULT_SEED, isSizePicked, parseSeed } from "../tools/index.ts";
import { addInputAndFlags, openWithFlags, saveScene, withErrorContext } from "./input.ts";
import { debrisLines, reportJson, reportLines } from "./report-text.ts";
import { EXIT, printable, printJson, styled } from "./terminal.ts";

export function generateCommand(): Command {
  const command = new Command("generate")
    .description("Make a level and verify it")
    .option("--seed <seed>", "a whole number or some text; the same seed gives the same level", seedFlag)
    .option("--out <file>", "save the scene (.json), or export the level as `export` would")
    .option("--keep-unmet", "save the best level even if it misses a requirement")
    .option("--json", "print the report as JSON");
  return addInputAndFlags(command).action(run);
}

function seedFlag(text: string): Seed {
  // Without this, "--seed --json" would take the next flag for a text seed.
  if (text.startsWith("--")) throw new InvalidArgumentError("The seed is missing.");
  try {
    return parseSeed(text);
  } catch (error) {
    throw error instanceof InputError ? new InvalidArgumentError(error.reason) : error;
  }
}

async function run(input: string, flags: OptionValues): Promise<void> {
  const { out } = flags;
  const isExport = out !== undefined && !/(?<!\.three)\.json$/i.test(out);
  const exporter = isExport ? (await import("./exporters.ts")).exporterFor(out) : undefined;
  const { kit, file, ...opened } = await openWithFlags(input, flags);
  if (out !== undefined) await refuseToOverwriteKit(kit, [out]);
  const scene = { ...opened.scene, seed: flags.seed ?? opened.scene.seed ?? DEFAULT_SEED };
  const result = await withErrorContext(input, () => generate(kit, scene, { thread: secondThread }));
  const { level, report, failure, status, solveMs, checkMs } = result;

  const saves = out !== undefined && level && (result.ok || flags.keepUnmet);
  if (saves && exporter) await writeFileAtomically(out, await exporter(kit, withLevel(scene, level), {}));
  else if (saves) await saveScene(withLevel(scene, level), file, out);
  process.exitCode = result.ok ? EXIT.done : EXIT.unmet;

  if (failure) console.error(printable(failure.message));
  if (flags.json) {
    printJson({
      ok: result.ok,
      status,
      seed: scene.seed,
      size: level?.size ?? (isSizePicked(scene) ? undefined : scene.size),
      solveMs,
      checkMs,
      ...(report ? reportJson(report) : failure),
      out: saves ? out : undefined,
    });
  } else if (level && report) {
    const verb = report.faults.some(({ debris }) => debris) ? "no usable level, after" : "solved in";
    const times = `${verb} ${Math.round(solveMs)} ms, checked in ${Math.round(checkMs)} ms`;
    const unsaved = result.ok
      ? "Not saved: add --out FILE.json."
      : "Not saved, as it falls short: add --keep-unmet to look at it.";
    const heading = `${styled("bold", printable(kit.name))} ${level.size.join("×")}, seed ${printable(String(scene.seed))}: ${times}`;
    console.log(
      [
        ...debrisLines(report),
        heading,
        ...reportLines(report),
        "",
        saves ? `Saved ${printable(out)}.` : unsaved,
      ].join("\n"),
    );
  }
}
