import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { median, printTable } from "../measure.ts";
import { buildRelease, buildToday } from "../release.ts";

const ROUNDS = 11;

interface Comparison {
  readonly name: string;
  readonly args: readonly string[];
  /** What the release runs, if it cannot do the same. */
  readonly releaseArgs?: readonly string[];
  readonly isCacheEmpty?: boolean;
}

/** Whole commands, on the release's scenes and kits. It takes turns with today's code, so a busy moment hits both. */
export async function run(): Promise<void> {
  const [release, today] = [buildRelease(), buildToday()];
  const scratch = mkdtempSync(join(tmpdir(), "levelwave-bench-"));
  const time = (checkout: string, args: readonly string[], cache: string): number => {
    const start = performance.now();
    execFileSync(process.execPath, [join(checkout, "dist/cli/main.js"), ...args], {
      env: { ...process.env, LEVELWAVE_CACHE: join(scratch, cache) },
      stdio: "pipe",
    });
    return performance.now() - start;
  };

  const rows = listComparisons(release).map(({ name, args, releaseArgs = args, isCacheEmpty }, row) => {
    // The first round fills the cache, and the system's cache of files.
    const [, ...rounds] = Array.from({ length: ROUNDS + 1 }, (_, round) => [
      time(release, releaseArgs, ""),
      time(today, args, isCacheEmpty ? `${row}-${round}` : `${row}`),
    ]);
    const [released, own] = [0, 1].map((version) => median(rounds.map((times) => times[version])));
    return [name, released.toFixed(0), own.toFixed(0), `${(released / own).toFixed(1)}×`];
  });
  rmSync(scratch, { recursive: true });
  printTable(["Command", "Release, ms", "Today, ms", "Speed-up"], rows);
}

function listComparisons(release: string): Comparison[] {
  const [classic, arena] = ["classic", "arena"].map((name) => join(release, "scenes", `${name}.json`));
  const comparisons: Comparison[] = [
    { name: "`--version`", args: ["--version"] },
    { name: "`generate classic`", args: ["generate", classic] },
    { name: "`generate arena`", args: ["generate", arena] },
    { name: "`check arena`", args: ["check", arena] },
    { name: "`generate arena`, empty cache", args: ["generate", arena], isCacheEmpty: true },
    { name: "`check arena`, empty cache", args: ["check", arena], isCacheEmpty: true },
  ];
  const samples = process.env.LEVELWAVE_SAMPLES;
  if (!samples) {
    console.log("Set LEVELWAVE_SAMPLES to also time a download.\n");
    return comparisons;
  }
  const download = {
    args: ["generate", join(samples, "downloads/kaykit-dungeon")],
    releaseArgs: ["generate", arena],
  };
  return [
    ...comparisons,
    { name: "A download to a dungeon, empty cache", ...download, isCacheEmpty: true },
    { name: "A download to a dungeon", ...download },
  ];
}
