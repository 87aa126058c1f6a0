import { expect } from "vitest";
import { generate } from "../../src/index.ts";
import { bundled, complaintsOf } from "../generate/bundled.ts";

/** A room is its id or a spec, and a link is "from-to" or `link("from-to", { … })`. */
export function graph(rooms, links, more = {}) {
  return {
    rooms: rooms.map((room) => (typeof room === "string" ? { id: room } : room)),
    links: links.map((own) => (typeof own === "string" ? link(own) : own)),
    ...more,
  };
}

export function link(ends, more = {}) {
  const [from, to] = ends.split("-");
  return { from, to, ...more };
}

/** Generates with the kit of a bundled scene, and expects a level that holds. */
export async function build(settings, kitOf = "dungeon") {
  const { kit } = await bundled(kitOf);
  const result = await generate(kit, settings);
  expect(complaintsOf(result)).toEqual([]);
  const cellsOf = (id) => result.report.rooms.find((room) => room.id === id).cells;
  const tagsAt = (cell) => {
    const { module } = result.level.placements.find((placement) => `${placement.cell}` === `${cell}`);
    return kit.modules.find(({ name }) => name === module).tags;
  };
  const corridors = result.level.placements.filter(
    ({ room, module }) => !room && !/rock|^air|stairwell/.test(module),
  );
  return { ...result, kit, cellsOf, tagsAt, corridors };
}

/** The least and greatest coordinate of some cells, along x, y and z. */
export function boundsOf(cells) {
  return [0, 1, 2].map((axis) =>
    [Math.min, Math.max].map((pick) => pick(...cells.map((cell) => cell[axis]))),
  );
}
