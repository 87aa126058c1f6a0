import { join } from "node:path";
import { median, printTable } from "../measure.ts";
import { timeCold, timeWarm } from "../solver/own.ts";
import { peerTileSet, timePeer } from "../solver/peer.ts";
import { MODELS, type Row, TILE_SETS } from "../solver/rows.ts";

const SEEDS = 10;
const COLD_SEEDS = ["1", "2", "3"];
/** The npm package is slow, so it gets all the seeds only on the first tile set. */
const OTHER_PEER_SEEDS = 3;
const PEER_TRIES = 40;

/** The field's tile sets and example models, against the npm package `wavefunctioncollapse`. */
export async function run(): Promise<void> {
  const samples = process.env.LEVELWAVE_SAMPLES;
  if (!samples) return console.log("Set LEVELWAVE_SAMPLES to a folder with tilesets/ and examples/.");
  const peerMs = new Map<Row, number>();
  for (const [index, row] of TILE_SETS.entries()) {
    const model = await peerTileSet(join(samples, row.file), row.learn, row.size[0]);
    peerMs.set(row, median(timePeer(model, index === 0 ? SEEDS : OTHER_PEER_SEEDS, PEER_TRIES)));
  }
  const againstPeer = (row: Row, ms: number): string[] => {
    const peer = peerMs.get(row);
    return [ms.toFixed(1), peer === undefined || Number.isNaN(peer) ? "" : `${(peer / ms).toFixed(0)}×`];
  };
  console.log(`Warm is the median of ${SEEDS} seeds; cold is the median of three new processes.\n`);

  const rows = [];
  for (const row of [...TILE_SETS, ...MODELS]) {
    const warm = await timeWarm(samples, row, SEEDS);
    const cold = median(COLD_SEEDS.map((seed) => timeCold(samples, row, ["--seed", seed]).ms));
    const peer = peerMs.get(row);
    rows.push([
      row.name,
      row.size.join("×"),
      peer === undefined ? "" : Number.isNaN(peer) ? `none in ${PEER_TRIES} tries` : peer.toFixed(0),
      ...againstPeer(row, median(warm.map(({ ms }) => ms))),
      cold.toFixed(0),
      row.labels ? `${Math.min(...warm.map(({ labels }) => labels))} (${row.labels})` : "",
    ]);
  }
  const columns = ["Warm, ms", "Speed-up"];
  printTable(["Input", "Size", "npm package, ms", ...columns, "Cold, ms", "Fewest labels (Merrell)"], rows);

  const byEntropy = [];
  for (const row of TILE_SETS) {
    const warm = await timeWarm(samples, row, SEEDS, { cellOrder: "lowest-entropy" });
    byEntropy.push([row.name, ...againstPeer(row, median(warm.map(({ ms }) => ms)))]);
  }
  printTable(["With lowest entropy", ...columns], byEntropy);
}
