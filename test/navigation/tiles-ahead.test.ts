import { availableParallelism } from "node:os";
import { expect, it, vi } from "vitest";
import { levelOf } from "../../src/level/placements.ts";
import { footingAt } from "../../src/navigation/heightfield.ts";
import { navmeshOf } from "../../src/navigation/navmesh.ts";
import { strictGraphOf } from "../../src/navigation/span-graph.ts";
import { TilesAhead } from "../../src/navigation/tiles-ahead.ts";
import { secondThread } from "../../src/node/index.ts";
import { bundled } from "../generate/bundled.ts";

const { kit, scene } = await bundled("classic");

/** A copy of a kit shares no tiles with the original. */
const freshGraph = () => strictGraphOf(levelOf(structuredClone(kit), scene));

/** All that a tile knows, with its floor measured from the first column on, or from the last. */
function readTile(graph, index, { backwards = false } = {}) {
  const { field } = graph.tile(index);
  const columns = [...Array(field.columns * field.rows).keys()];
  for (const column of backwards ? columns.reverse() : columns)
    for (let span = field.starts[column]; span < field.starts[column + 1]; span++)
      footingAt(field, column, span);
  const { starts, bottom, top, steps, footing, gap, lowGround } = field;
  return JSON.stringify([
    [starts, bottom, top, steps, footing, gap].map((each) => each.join()),
    [...lowGround],
  ]);
}

it.skipIf(availableParallelism() < 2)("a second thread builds the tiles that the first would", async () => {
  const [alone, helped] = [freshGraph(), freshGraph()];
  const results = [];
  const threads = [];
  const ahead = new TilesAhead((job) => {
    const thread = secondThread(job);
    threads.push(thread);
    return { receive: () => results.pop(), stop: () => thread.stop() };
  }, 1);
  helped.buildAhead(ahead);
  const [thread] = threads;
  await vi.waitFor(
    () => {
      for (let result = thread.receive(); result; result = thread.receive()) results.push(result);
      expect(results).toHaveLength(2 * new Set(helped.layout.keys).size);
    },
    { timeout: 20_000 },
  );
  const posted = results.map(({ steps }) => steps.steps);

  expect(JSON.stringify(await navmeshOf(helped, [])) === JSON.stringify(await navmeshOf(alone, []))).toBe(
    true,
  );
  const lenient = helped.lenient();
  expect(readTile(lenient, 5) === readTile(alone.lenient(), 5)).toBe(true);
  for (const graph of [helped, lenient]) expect(posted.includes(graph.tile(5).field.steps)).toBe(true);
  ahead.stop();
});

it("starts no thread for a small level", () => {
  const startThread = vi.fn();
  freshGraph().buildAhead(new TilesAhead(startThread));
  expect(startThread).not.toHaveBeenCalled();
});

it("a tile is the same whichever of its floors is measured first", () => {
  expect(readTile(freshGraph(), 5) === readTile(freshGraph(), 5, { backwards: true })).toBe(true);
});
