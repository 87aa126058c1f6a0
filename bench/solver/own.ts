import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { generate, type Kit, type SolverSettings } from "../../src/index.ts";
import { diskFiles } from "../../src/node/index.ts";
import { openInput } from "../../src/tools/index.ts";
import { measureProcess } from "../process.ts";
import type { Row } from "./rows.ts";

const WARM_UP_SEEDS = 3;
const CLI = fileURLToPath(new URL("../../src/cli/main.ts", import.meta.url));

export interface Sample {
  readonly ms: number;
  /** How many different modules the level shows. */
  readonly labels: number;
}

export async function kitOf(samples: string, { file, learn }: Pick<Row, "file" | "learn">): Promise<Kit> {
  return (await openInput(diskFiles, join(samples, file), { learn })).kit;
}

/** Generates seeds 1 to `seeds`, after a few others to warm up. Throws unless each level passes its check. */
export async function timeWarm(
  samples: string,
  row: Row,
  seeds: number,
  solver?: SolverSettings,
): Promise<Sample[]> {
  const kit = await kitOf(samples, row);
  const results: Sample[] = [];
  for (let seed = 1 - WARM_UP_SEEDS; seed <= seeds; seed++) {
    const { ok, status, level, solveMs } = await generate(kit, { size: row.size, seed, solver });
    if (!ok || !level) throw new Error(`${row.name}, seed ${seed}: ${status}.`);
    if (seed > 0)
      results.push({ ms: solveMs, labels: new Set(level.placements.map(({ module }) => module)).size });
  }
  return results;
}

/** `levelwave generate` in a process of its own, so with nothing compiled or remembered yet. */
export function timeCold(
  samples: string,
  row: Row,
  flags: readonly string[],
): { ms: number; peakMegabytes: number } {
  const subset = row.learn.subset ? ["--subset", row.learn.subset] : [];
  const command = [
    "generate",
    join(samples, row.file),
    "--size",
    row.size.join("x"),
    "--json",
    ...subset,
    ...flags,
  ];
  const { output, peakMegabytes } = measureProcess([...process.execArgv, CLI, ...command]);
  return { ms: JSON.parse(output).solveMs, peakMegabytes };
}
