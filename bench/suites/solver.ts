import { join } from "node:path";
import { median, printTable } from "../measure.ts";
import { timeCold, timeWarm } from "../solver/own.ts";
import { peerTileSet, timePeer } from "../solver/peer.ts";
import { MODELS, type Row, TILE_SETS } from "../solver/rows.ts";

const SEEDS = 10;
const COLD_SEEDS = ["1", "2", "3"];
/** The npm package is slow, and only its time for Knots sets the targets. */
const OTHER_PEER_SEEDS = 3;
const PEER_TRIES = 40;
const LOWEST_ENTROPY_TARGET = 1 / 20;

/** The field's tile sets and example models, against the npm package `wavefunctioncollapse`. */
export async function run(): Promise<void> {
  const samples = process.env.LEVELWAVE_SAMPLES;
  if (!samples) return console.log("Set LEVELWAVE_SAMPLES to a folder with tilesets/ and examples/.");
  const peerMs = new Map<Row, number>();
  for (const [index, row] of TILE_SETS.entries()) {
    const model = await peerTileSet(join(samples, row.file), row.learn, row.size[0]);
    peerMs.set(row, median(timePeer(model, index === 0 ? SEEDS : OTHER_PEER_SEEDS, PEER_TRIES)));
  }
  const y = peerMs.get(TILE_SETS[0]) ?? Number.NaN;
  const inY = (share: number): string =>
    share < 1 ? `Y/${Math.floor(1 / share + 1e-9)}` : `${share.toFixed(1)} Y`;
  const verdict = (ms: number, target?: number): string[] => [
    ms.toFixed(1),
    inY(ms / y),
    ...(target ? [inY(target), ms <= target * y ? "met" : "MISSED"] : ["", ""]),
  ];
  console.log(
    `Y = ${y.toFixed(0)} ms. Medians of ${SEEDS} seeds; cold is a new process for each of three.\n`,
  );

  const rows = [];
  for (const row of [...TILE_SETS, ...MODELS]) {
    const warm = await timeWarm(samples, row, SEEDS);
    const cold = median(COLD_SEEDS.map((seed) => timeCold(samples, row, ["--seed", seed]).ms));
    const peer = peerMs.get(row);
    rows.push([
      row.name,
      row.size.join("×"),
      peer === undefined ? "" : Number.isNaN(peer) ? `none in ${PEER_TRIES} tries` : peer.toFixed(0),
      ...verdict(median(warm.map(({ ms }) => ms)), row.target),
      cold.toFixed(0),
      row.labels ? `${Math.min(...warm.map(({ labels }) => labels))} (${row.labels})` : "",
    ]);
  }
  const columns = ["Warm, ms", "Ratio", "Target", "Result"];
  printTable(["Input", "Size", "npm package, ms", ...columns, "Cold, ms", "Fewest labels (Merrell)"], rows);

  const byEntropy = [];
  for (const [index, row] of TILE_SETS.entries()) {
    const warm = await timeWarm(samples, row, SEEDS, { cellOrder: "lowest-entropy" });
    byEntropy.push([
      row.name,
      ...verdict(median(warm.map(({ ms }) => ms)), index === 0 ? LOWEST_ENTROPY_TARGET : undefined),
    ]);
  }
  printTable(["With lowest entropy", ...columns], byEntropy);
}
