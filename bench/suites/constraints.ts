import { fileURLToPath } from "node:url";
import { type ConstraintSpec, generate, loadKit } from "../../src/index.ts";
import { diskFiles } from "../../src/node/index.ts";
import { median, printTable } from "../measure.ts";

const SIDES = [32, 64, 128];
const SEEDS = [1, 2, 3];
const CASES: Record<string, ConstraintSpec[]> = {
  none: [],
  "count per 8×8": [{ type: "count", tag: "key", min: 1, max: 2, per: [8, 1, 8] }],
  "distance 6 to 10": [{ type: "distance", module: "hall", min: 6, max: 10 }],
  run: [{ type: "run", module: "passage", max: 2 }],
  placing: [
    { type: "placing", module: "door", forces: { module: "passage" }, at: [[0, 0, 1]], turned: true },
  ],
  symmetry: [{ type: "symmetry", kind: "half-turn" }],
  connected: [{ type: "connected" }],
  loops: [{ type: "loops" }],
  "no-loops": [{ type: "no-loops" }],
  "connected, no-loops": [{ type: "connected" }, { type: "no-loops" }],
};

/** Each kind of constraint on the dungeon kit. Each size has four times the cells of the one before. */
export async function run(): Promise<void> {
  const kit = await loadKit(
    diskFiles,
    fileURLToPath(new URL("../../assets/dungeon/kit.json", import.meta.url)),
  );
  const rows = [];
  for (const [name, constraints] of Object.entries(CASES)) {
    await generate(kit, { size: [SIDES[0], 1, SIDES[0]], constraints });
    const medians = [];
    let solved = 0;
    for (const side of SIDES) {
      const times = [];
      for (const seed of SEEDS) {
        const { ok, solveMs } = await generate(kit, { size: [side, 1, side], seed, constraints });
        solved += Number(ok);
        times.push(solveMs);
      }
      medians.push(Math.round(median(times)));
    }
    rows.push([name, ...medians, `${solved} of ${SIDES.length * SEEDS.length}`]);
  }
  printTable(["Constraint", ...SIDES.map((side) => `${side}×1×${side}, median ms`), "Solved"], rows);
}
