// Runs in a process of its own, so that the peak memory is the map's.
import { fileURLToPath } from "node:url";
import { generate, loadScene, type Region } from "../../src/index.ts";
import { diskFiles } from "../../src/node/index.ts";
import { timed } from "../measure.ts";

const SIDE = 200;

const { kit, scene } = await loadScene(
  diskFiles,
  fileURLToPath(new URL("../../scenes/strategy.json", import.meta.url)),
);
const regions = scene.regions?.map(
  ({ centre: [x, y, z] = [0, 0, 0], ...region }): Region => ({
    ...region,
    centre: [(x * SIDE) / scene.size[0], y, (z * SIDE) / scene.size[2]],
  }),
);
const { result, ms } = await timed(() =>
  generate(kit, { ...scene, size: [SIDE, 1, SIDE], seed: Number(process.argv[2]), regions }),
);
if (!result.ok) throw new Error(result.failure?.message ?? "The map breaks a rule.");
console.log(JSON.stringify({ ms, megabytes: process.resourceUsage().maxRSS / 1000 }));
