import { constants } from "node:os";
import { join } from "node:path";
import { Command, InvalidArgumentError, type OptionValues } from "commander";
import { InputError } from "../index.ts";
import { runBatch } from "../node/index.ts";
import {
  type BatchSummary,
  describeSizes,
  isSizePicked,
  parseSeeds,
  type SeedRun,
  summariseBatch,
} from "../tools/index.ts";
import { addInputAndFlags, openWithFlags, withSchema } from "./input.ts";
import { batchMeasureLines } from "./measure-text.ts";
import { ProgressBar } from "./progress-bar.ts";
import { columns, EXIT, printable, printJson, statusMark, styled } from "./terminal.ts";
import { wholeNumber } from "./whole-number.ts";

const MAX_WORKERS = 256;
const MAX_SEEDS_NAMED = 12;
/** By convention, a process that a signal ends exits with this plus the signal's number. */
const SIGNAL_EXIT_BASE = 128;

export function batchCommand(): Command {
  const command = new Command("batch")
    .description("Generate many seeds, and report on them")
    .requiredOption("--seeds <list>", "such as 1..30 or 1..10,42")
    .requiredOption("--out <folder>", "for seed-N.json, runs.csv and report.html")
    .option("--workers <n>", "threads to use; one for each core unless given", wholeNumber(1, MAX_WORKERS))
    .option("--shard <i/n>", "take only every nth seed, starting with the ith", parseShard)
    .option("--unsteered", "solve as plain WFC does, and let the requirements only judge the result")
    .option("--no-pictures", "leave the top-down views out of the report, which is faster")
    .option("--json", "print the summary as JSON");
  return addInputAndFlags(command).action(run);
}

async function run(input: string, flags: OptionValues): Promise<void> {
  const { out, workers, unsteered, pictures, shard: [index, shards] = [1, 1] } = flags;
  const seeds = parseSeedsFlag(flags.seeds).filter((_, place) => place % shards === index - 1);
  const opened = await openWithFlags(input, flags);

  // Once only, so that a second Ctrl-C ends the process at once.
  const interrupt = new AbortController();
  const stop = (signal: NodeJS.Signals): void =>
    interrupt.abort(SIGNAL_EXIT_BASE + constants.signals[signal]);
  process.once("SIGINT", stop).once("SIGTERM", stop);
  const bar = new ProgressBar(seeds.length);
  const { signal } = interrupt;
  const runs = await runBatch(
    { ...opened, scene: withSchema(opened.scene) },
    { seeds, out, workers, unsteered, pictures, signal, onRun: ({ ok }) => bar.advance(ok) },
  ).finally(() => {
    bar.clear();
    process.off("SIGINT", stop).off("SIGTERM", stop);
  });

  const summary = summariseBatch(runs);
  const ok = summary.passed === seeds.length;
  const interrupted = runs.length < seeds.length;
  process.exitCode = interrupted ? signal.reason : ok ? EXIT.done : EXIT.unmet;
  if (interrupted) console.error(`Stopped after ${runs.length} of ${seeds.length} seeds.`);
  const failures = runs.filter(({ ok }) => !ok);
  if (flags.json) {
    const { heatMaps: _, ...figures } = summary;
    printJson({ ok, interrupted, ...figures, failedSeeds: failures.map(({ seed }) => seed), out });
  } else if (runs.length > 0 || !interrupted) {
    const { kit, scene } = opened;
    const size = describeSizes(runs) ?? (isSizePicked(scene) ? undefined : scene.size.join("×"));
    const heading = `${styled("bold", printable(kit.name))}${size ? ` ${size}` : ""}: ${summary.passed} of ${summary.seeds} seeds pass`;
    const saved = `Saved the levels, runs.csv and ${printable(join(out, "report.html"))}.`;
    const sections = [
      [heading],
      passRateLines(summary),
      batchMeasureLines(summary),
      failureLines(failures),
      statisticsLines(summary),
      [saved],
    ];
    console.log(sections.flatMap((lines) => (lines.length > 0 ? [lines.join("\n")] : [])).join("\n\n"));
  }
}

function passRateLines({ requirements, seeds }: BatchSummary): string[] {
  const rows = columns(requirements.map(({ name, passed, wanted }) => [name, `${passed}/${seeds}`, wanted]));
  return requirements.map(({ passed }, row) => `${statusMark(passed === seeds)} ${rows[row]}`);
}

function failureLines(failures: readonly SeedRun[]): string[] {
  if (failures.length === 0) return [];
  const named = failures.slice(0, MAX_SEEDS_NAMED).map(({ seed }) => seed);
  const more = failures.length > named.length ? ` and ${failures.length - named.length} more` : "";
  const explained = failures.find(({ message }) => message !== undefined);
  return [
    `Failed: ${named.join(", ")}${more}`,
    ...(explained ? [`Seed ${explained.seed}: ${printable(explained.message ?? "")}`] : []),
  ];
}

function statisticsLines({ seeds, levels, distinct, measures }: BatchSummary): string[] {
  if (seeds === 0) return [];
  const time = (verb: string, { median, max }: BatchSummary["measures"][string]): string =>
    `${verb} in a median of ${Math.round(median)} ms, ${Math.round(max)} ms at most.`;
  return [
    `${distinct} of ${levels} levels differ.`,
    time("Solved", measures.solve_ms),
    time("Checked", measures.check_ms),
  ];
}

function parseSeedsFlag(text: string): number[] {
  try {
    return parseSeeds(text);
  } catch (error) {
    throw error instanceof InputError ? new InputError(`--seeds: ${error.reason}`) : error;
  }
}

function parseShard(text: string): [index: number, shards: number] {
  const [, index, shards] = (/^(\d+)\/(\d+)$/.exec(text) ?? []).map(Number);
  if (index >= 1 && index <= shards) return [index, shards];
  throw new InvalidArgumentError("Write it like 2/4: the second of four, counting from 1.");
}
