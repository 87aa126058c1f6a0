import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { EndlessWorld, loadScene } from "../../src/index.ts";
import { diskFiles } from "../../src/node/index.ts";
import { LevelObject } from "../../src/three/index.ts";
import { median, printTable } from "../measure.ts";

const CHUNKS = 1000;
const SIDE = 16;

/** Walks each bundled world until 1,000 chunks have been made and drawn after the first 500. */
export async function run(): Promise<void> {
  setFlagsFromString("--expose-gc");
  const collect: () => void = runInNewContext("gc");
  const megabytes = (): number => {
    collect();
    collect();
    const { heapUsed, arrayBuffers } = process.memoryUsage();
    return (heapUsed + arrayBuffers) / 1e6;
  };

  const rows = [];
  for (const name of ["dungeon", "walkways", "arena"]) {
    const { kit, scene } = await loadScene(diskFiles, `scenes/${name}.json`);
    const world = new EndlessWorld(kit, { size: [SIDE, scene.size[1], SIDE] });
    const object = new LevelObject();
    const times: number[] = [];
    const point = { x: 0, z: 0 };
    const walk = (chunks: number): void => {
      for (const goal = times.length + chunks; times.length < goal; ) {
        const start = performance.now();
        const changes = world.follow(point, { limit: 1 });
        if (changes?.added.length) times.push(performance.now() - start);
        else {
          object.update(world.join().level);
          point.x += SIDE * kit.cellSize[0];
        }
      }
    };
    walk(CHUNKS / 2);
    const before = megabytes();
    walk(CHUNKS);
    const growth = megabytes() - before;
    const sorted = times.toSorted((a, b) => a - b);
    const figures = [median(times), sorted[Math.floor(0.95 * sorted.length)], growth];
    rows.push([`${name}, ${SIDE}×${scene.size[1]}×${SIDE}`, ...figures.map((value) => value.toFixed(1))]);
  }
  printTable(["World, chunk", "Median ms a chunk", "95th percentile", "MB gained over 1,000 chunks"], rows);
}
