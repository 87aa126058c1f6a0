import { expect, it } from "vitest";
import { cellShapeOf } from "../../../src/kit/cell-shape.ts";
import { compileScene } from "../../../src/scene/compile-scene.ts";
import { drawPath } from "../../../src/scene/paths/draw-path.ts";
import { Random } from "../../../src/solver/random.ts";
import { Lattice } from "../../../src/topology/lattice.ts";
import { ROADS, toyKit } from "../constraints/toy-kit.ts";

it("tries no more steps for each cell of a loop at ten times the cells", async () => {
  const kit = toyKit(ROADS);
  const triesPerCell = async (side) => {
    const { topology, grid } = await compileScene(kit, { size: [side, 1, side] });
    const lattice = new Lattice(topology, grid, cellShapeOf(kit).sides);
    const target = side ** 2 / 4;
    let tries = 0;
    const allows = () => ++tries > 0;
    const usable = [...Array(grid.cellCount).keys()];
    const wish = {
      isLoop: true,
      min: 4,
      max: Infinity,
      target,
      alternates: true,
      usable,
      required: [],
      allows,
    };
    expect(drawPath(lattice, wish, new Random(1)).length).toBeGreaterThan(0.95 * target);
    return tries / grid.cellCount;
  };
  expect(await triesPerCell(100)).toBeLessThan(await triesPerCell(32));
});
