import { fileURLToPath } from "node:url";
import { type ConstraintSpec, generate, loadKit } from "../../src/index.ts";
import { diskFiles } from "../../src/node/index.ts";
import type { SolveCost } from "../constraints/solve-process.ts";
import { growth, median, printTable } from "../measure.ts";
import { measureProcess } from "../process.ts";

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
};

const ROAD = { sockets: ["road"] };
const NETWORKS: readonly [name: string, kit: string, constraints: ConstraintSpec[]][] = [
  ["connected", "dungeon", [{ type: "connected" }]],
  ["loops", "dungeon", [{ type: "loops" }]],
  ["no-loops", "dungeon", [{ type: "no-loops" }]],
  ["connected, no-loops", "dungeon", [{ type: "connected" }, { type: "no-loops" }]],
  ["connected", "classic", [{ type: "connected" }]],
  ["loops", "classic", [{ type: "loops" }]],
  ["no-loops", "classic", [{ type: "no-loops" }]],
  ["loops", "city", [{ type: "loops" }]],
  ["connected", "hexes", [{ type: "connected", over: ROAD }]],
  ["loops", "hexes", [{ type: "loops", over: ROAD }]],
  ["no-loops", "hexes", [{ type: "no-loops", over: ROAD }]],
  ["path", "hexes", [{ type: "path", over: ROAD }]],
];
/** The second has ten times the cells of the first. */
const NETWORK_SIDES = [64, 202];
const SOLVE_PROCESS = fileURLToPath(new URL("../constraints/solve-process.ts", import.meta.url));

const kitFile = (name: string): string =>
  fileURLToPath(new URL(`../../assets/${name}/kit.json`, import.meta.url));

export async function run(): Promise<void> {
  await printLocalConstraints();
  printNetworks();
}

/** Each in a process of its own, so that the memory is its own too. */
function printNetworks(): void {
  const rows = NETWORKS.map(([name, kit, constraints]) => {
    const args = [SOLVE_PROCESS, kitFile(kit), JSON.stringify(constraints), ...NETWORK_SIDES.map(String)];
    const [small, large]: SolveCost[] = JSON.parse(measureProcess([...process.execArgv, ...args]).output);
    return [name, kit, ...growth(small.ms, large.ms), ...growth(small.megabytes, large.megabytes)];
  });
  const columns = (unit: string): string[] => [
    ...NETWORK_SIDES.map((side) => `${side}×1×${side}, ${unit}`),
    "Ratio",
  ];
  printTable(["Network", "Kit", ...columns("ms"), ...columns("MB")], rows);
}

/** On the dungeon kit. Each size has four times the cells of the one before. */
async function printLocalConstraints(): Promise<void> {
  const kit = await loadKit(diskFiles, kitFile("dungeon"));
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
