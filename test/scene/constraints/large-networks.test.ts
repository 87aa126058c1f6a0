import { fileURLToPath } from "node:url";
import { expect, it } from "vitest";
import { toProblem } from "../../../src/generate/problem.ts";
import { loadKit } from "../../../src/index.ts";
import { diskFiles } from "../../../src/node/index.ts";
import { compileScene } from "../../../src/scene/compile-scene.ts";
import { Solver } from "../../../src/solver/solver.ts";
import { ROADS, toyKit } from "./toy-kit.ts";

const over = { sockets: ["road"] };
const { lawn, end, straight, bend, fork } = ROADS;

/** Solves a square level, and counts the work for each cell. */
async function workPerCell(kit, side, constraints, seed = 1) {
  const scene = await compileScene(kit, { size: [side, 1, side], constraints });
  const solver = new Solver(toProblem(scene), { seed });
  const { domains } = solver;
  const get = domains.get.bind(domains);
  let looks = 0;
  domains.get = (cell) => {
    looks++;
    return get(cell);
  };
  const { status, decisions, contradictions } = solver.run();
  expect(status).toBe("solved");
  const cells = side ** 2;
  return { looks: looks / cells, decisions: decisions / cells, contradictions: contradictions / cells };
}

it.each([
  ["a maze", ["connected", "no-loops"], { ...ROADS, end: { ...end, weight: 4 } }],
  ["long loops", ["loops"], { lawn: { weight: 4 }, straight, bend, fork: { ...fork, weight: 0.05 } }],
])("looks at each cell of %s about as often at ten times the cells", async (_, types, modules) => {
  const constraints = types.map((type) => ({ type, over }));
  const [small, large] = [
    await workPerCell(toyKit(modules), 24, constraints),
    await workPerCell(toyKit(modules), 76, constraints),
  ];
  expect(large.looks).toBeLessThan(1.5 * small.looks);
});

it("takes away rivers that find nothing to join, instead of starting over", async () => {
  const kit = toyKit({ lawn: { ...lawn, weight: 4 }, straight, bend });
  for (const seed of [1, 2])
    expect((await workPerCell(kit, 48, [{ type: "connected", over }], seed)).decisions).toBeLessThan(2);
});

it("keeps loops out of open floor with few contradictions", async () => {
  const kit = await loadKit(
    diskFiles,
    fileURLToPath(new URL("../../../assets/classic/kit.json", import.meta.url)),
  );
  const { decisions, contradictions } = await workPerCell(kit, 64, [{ type: "no-loops" }]);
  expect(decisions).toBeLessThan(3);
  expect(contradictions).toBeLessThan(0.5);
});

it("refuses a junction that would close a loop before it is tried", async () => {
  expect((await workPerCell(toyKit(ROADS), 32, [{ type: "no-loops", over }])).contradictions).toBeLessThan(
    0.01,
  );
});
