import { expect } from "vitest";
import { withLevel } from "../../../src/index.ts";
import { followGraph } from "../../../src/tools/index.ts";
import { graph } from "../../layout/helpers.ts";
import { bundled, complaintsOf } from "../bundled.ts";

export const ROOMS = [
  { id: "a", at: [1, 1], size: [3, 3], markers: ["entrance"] },
  { id: "b", at: [8, 1], size: [3, 3] },
  { id: "c", at: [8, 7], size: [3, 3] },
];

const built = new Map();

/** Three rooms in a row of links, drawn into an empty level with the kit of a bundled scene. */
export function threeRooms(kitOf = "dungeon") {
  if (!built.has(kitOf)) built.set(kitOf, drawThreeRooms(kitOf));
  return built.get(kitOf);
}

async function drawThreeRooms(kitOf) {
  const { kit } = await bundled(kitOf);
  const empty = {
    size: [12, 1, 11],
    requirements: [{ type: "reachable", from: "entrance" }],
    placements: [],
  };
  const result = await followGraph(kit, empty, graph(ROOMS, ["a-b", "b-c"]));
  expect(complaintsOf(result)).toEqual([]);
  return { kit, scene: withLevel(empty, result.level) };
}

/** The highest module in a column that can be walked on. */
export function floorAt({ placements }, x, z) {
  return placements.findLast(
    ({ cell, module, pass }) =>
      cell[0] === x && cell[2] === z && !pass && !/rock|^air|stairwell/.test(module),
  );
}

export function linksOf({ roomGraph }) {
  return roomGraph.links.map(({ from, to }) => [from, to].sort().join("-")).sort();
}

export function inRoom({ placements }, id) {
  return placements.filter(({ room }) => room === id);
}
