import { box, kitOf, slab } from "../io/kit/boxes.ts";

/** Its floors are 0.2 m thick. The statue is tagged "loot". */
export const towerKit = await kitOf(
  {
    floor: [slab()],
    gap: [slab(), box([-2, -0.8], [0.2, 3], [-2, 2]), box([0.8, 2], [0.2, 3], [-2, 2])],
    statue: [slab(), box([-0.5, 0.5], [0.2, 1.5], [-0.5, 0.5])],
  },
  { format: "levelwave-kit", version: 1, cellSize: [4, 4, 4], pivot: [0, 0, 0], layout: "flat" },
).then((kit) => ({
  ...kit,
  modules: kit.modules.map((module) => ({ ...module, tags: module.name === "statue" ? ["loot"] : [] })),
}));

const at = (cell, room, more = {}) => ({ cell, module: "floor", turns: 0, mirrored: false, room, ...more });

/** Two rooms of 3×1 cells, one over the other. */
export const tower = {
  kit: towerKit,
  size: [3, 2, 1],
  roomGraph: {
    rooms: [{ id: "hall" }, { id: "attic" }],
    links: [{ from: "hall", to: "attic", kind: "stairs" }],
  },
  placements: [
    at([0, 0, 0], "hall", { module: "gap", markers: [{ tag: "spawn", name: "Attackers", team: "red" }] }),
    at([1, 0, 0], "hall", { module: "statue" }),
    at([2, 0, 0], "hall"),
    at([0, 1, 0], "attic"),
    at([1, 1, 0], "attic"),
    at([2, 1, 0], "attic", { module: "statue", markers: [{ tag: "objective" }] }),
  ],
};
