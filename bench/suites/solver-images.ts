import { join } from "node:path";
import { generate } from "../../src/index.ts";
import { median, printTable, timed } from "../measure.ts";
import { kitOf, timeWarm } from "../solver/own.ts";
import { peerImage, timePeer } from "../solver/peer.ts";
import { IMAGES } from "../solver/rows.ts";

const SEEDS = 10;
const PEER_TRIES = 30;
const RACED = ["Flowers", "Rooms", "Dungeon"];

/** The overlapping model at 48×48, against the npm package `wavefunctioncollapse`. */
export async function run(): Promise<void> {
  const samples = process.env.LEVELWAVE_SAMPLES;
  if (!samples) return console.log("Set LEVELWAVE_SAMPLES to a folder with images/.");
  const rows = [];
  for (const row of IMAGES) {
    const own = median((await timeWarm(samples, row, SEEDS)).map(({ ms }) => ms));
    let race = ["", ""];
    if (RACED.includes(row.name)) {
      const model = await peerImage(join(samples, row.file), row.learn, row.size[0]);
      const peer = median(timePeer(model, SEEDS, PEER_TRIES));
      race = [peer.toFixed(0), `${(peer / own).toFixed(0)}×`];
    }
    rows.push([row.name, String(row.learn.n), own.toFixed(1), ...race]);
  }
  printTable(["Image", "N", "Warm, ms", "npm package, ms", "Speed-up"], rows);

  const chess = await kitOf(samples, { file: "images/Chess.png", learn: { n: 2 } });
  const { result, ms } = await timed(() => generate(chess, { size: [47, 1, 47], wrap: ["x", "z"] }));
  console.log(`Wrapping Chess at 47×47: ${result.status} after ${ms.toFixed(0)} ms.`);
}
