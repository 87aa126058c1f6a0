import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { growth, median, printTable } from "../measure.ts";
import { type MeasuredProcess, measureProcess } from "../process.ts";
import { buildToday } from "../release.ts";

interface Comparison {
  readonly name: string;
  /** What `generate` is given. */
  readonly input: string;
  /** The second has ten times the cells of the first. */
  readonly sizes: readonly [string, string];
  readonly seeds: readonly number[];
}

const COMPARISONS: readonly Comparison[] = [
  { name: "arena", input: "scenes/arena.json", sizes: ["24x3x24", "76x3x76"], seeds: [1, 2, 3, 4, 5, 6, 7] },
  {
    name: "dungeon kit",
    input: "assets/dungeon/kit.json",
    sizes: ["324x1x324", "1024x1x1024"],
    seeds: [1, 2, 3],
  },
];

/** Whole commands at ten times the cells: the median over some seeds of their time, and of their peak memory. */
export async function run(): Promise<void> {
  const today = buildToday();
  const scratch = mkdtempSync(join(tmpdir(), "levelwave-bench-"));
  const level = join(scratch, "level.json");
  const env = { ...process.env, LEVELWAVE_CACHE: join(scratch, "cache") };
  const levelwave = (...args: string[]): MeasuredProcess =>
    measureProcess([join(today, "dist/cli/main.js"), ...args], env);

  const rows = COMPARISONS.flatMap(({ name, input, sizes, seeds }) => {
    const measure = (size: string, seed: number): Record<"generate" | "check", MeasuredProcess> => {
      rmSync(level, { force: true });
      return {
        generate: levelwave(
          "generate",
          join(today, input),
          "--size",
          size,
          "--seed",
          `${seed}`,
          "--out",
          level,
        ),
        check: levelwave("check", level),
      };
    };
    // This fills the cache.
    measure(sizes[0], seeds[0]);
    const runs = seeds.map((seed) => sizes.map((size) => measure(size, seed)));
    return (["generate", "check"] as const).map((command) => {
      const compare = (figure: "ms" | "peakMegabytes"): string[] => {
        const [small, large] = [0, 1].map((size) => median(runs.map((run) => run[size][command][figure])));
        return growth(small, large);
      };
      return [`\`${command}\`, ${name}`, sizes.join(" and "), ...compare("ms"), ...compare("peakMegabytes")];
    });
  });
  rmSync(scratch, { recursive: true });
  printTable(
    ["Command", "Sizes", "Small, ms", "Large, ms", "Ratio", "Small, MB", "Large, MB", "Ratio"],
    rows,
  );
}
