import { join } from "node:path";
import { generate } from "../../src/index.ts";
import { median, printTable, timed } from "../measure.ts";
import { kitOf, timeWarm } from "../solver/own.ts";
import { peerImage, timePeer } from "../solver/peer.ts";
import { IMAGES } from "../solver/rows.ts";

const SEEDS = 10;
const PEER_TRIES = 30;
const RACED = ["Flowers", "Rooms", "Dungeon"];
const LEAST_SPEED_UP = 5;
const MOST_PROOF_MS = 1000;

/** The overlapping model at 48×48, against the npm package `wavefunctioncollapse`. */
export async function run(): Promise<void> {
  const samples = process.env.LEVELWAVE_SAMPLES;
  if (!samples) return console.log("Set LEVELWAVE_SAMPLES to a folder with images/.");
  const rows = [];
  for (const row of IMAGES) {
    const own = median((await timeWarm(samples, row, SEEDS)).map(({ ms }) => ms));
    let race = ["", "", "", ""];
    if (RACED.includes(row.name)) {
      const model = await peerImage(join(samples, row.file), row.learn, row.size[0]);
      const peer = median(timePeer(model, SEEDS, PEER_TRIES));
      const result = peer >= LEAST_SPEED_UP * own ? "met" : "MISSED";
      race = [peer.toFixed(0), `${(peer / own).toFixed(0)}×`, `${LEAST_SPEED_UP}×`, result];
    }
    rows.push([row.name, String(row.learn.n), own.toFixed(1), ...race]);
  }
  printTable(["Image", "N", "Warm, ms", "npm package, ms", "Speed-up", "Target", "Result"], rows);

  const chess = await kitOf(samples, { file: "images/Chess.png", learn: { n: 2 } });
  const { result, ms } = await timed(() => generate(chess, { size: [47, 1, 47], wrap: ["x", "z"] }));
  const met = result.status === "impossible" && ms <= MOST_PROOF_MS;
  console.log(
    `Wrapping Chess at 47×47: ${result.status} after ${ms.toFixed(0)} ms. Target ${MOST_PROOF_MS} ms: ${met ? "met" : "MISSED"}.`,
  );
}
