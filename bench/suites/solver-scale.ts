import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { median, printTable } from "../measure.ts";
import { timeCold, timeWarm } from "../solver/own.ts";
import { type Row, TILE_SETS } from "../solver/rows.ts";

const SIDES = [128, 256, 512, 1024];
const SEEDS = 10;

/** Knots at growing sizes: the time for a cell, and the memory of a process that solves, checks and saves. */
export async function run(): Promise<void> {
  const samples = process.env.LEVELWAVE_SAMPLES;
  if (!samples) return console.log("Set LEVELWAVE_SAMPLES to a folder with tilesets/.");
  const folder = await mkdtemp(join(tmpdir(), "levelwave-"));
  const rows = [];
  let smallest: number | undefined;
  try {
    for (const side of SIDES) {
      const row: Row = { ...TILE_SETS[0], size: [side, 1, side] };
      const peak =
        side === SIDES.at(-1)
          ? timeCold(samples, row, ["--out", join(folder, "level.json")]).peakMegabytes
          : undefined;
      const ms = median((await timeWarm(samples, row, SEEDS)).map((sample) => sample.ms));
      const perCell = (1e6 * ms) / side ** 2;
      smallest ??= perCell;
      const growth = perCell / smallest;
      rows.push([
        row.size.join("×"),
        ms.toFixed(1),
        perCell.toFixed(0),
        growth.toFixed(2),
        peak?.toFixed(0) ?? "",
      ]);
    }
  } finally {
    await rm(folder, { recursive: true });
  }
  printTable(["Knots, Standard", "Warm, ms", "ns a cell", "Times the smallest", "Process, MB"], rows);
}
