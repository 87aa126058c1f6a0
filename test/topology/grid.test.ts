import fc from "fast-check";
import { expect, it } from "vitest";
import { Grid } from "../../src/topology/grid.ts";
import { nearestCells } from "../../src/topology/nearest-cells.ts";
import { FACE_STEPS } from "../../src/topology/space.ts";

it("has an edge for each face that meets a cell, wrapped or not", () => {
  const length = fc.integer({ min: 1, max: 6 });
  const wraps = fc.tuple(fc.boolean(), fc.boolean(), fc.boolean());
  fc.assert(
    fc.property(
      fc.tuple(length, length, length),
      wraps,
      fc.option(fc.nat(9), { freq: 2 }),
      (size, wrap, gap) => {
        const isMasked = ([x, y, z]) => x + y + z === gap;
        const grid = new Grid(size, { wrap, isMasked: gap === null ? undefined : isMasked });
        for (let index = 0; index < grid.cellCount; index++) {
          const cell = grid.cellAt(index);
          const expected = FACE_STEPS.flatMap((step, face) => {
            const to = cell.map((at, axis) =>
              wrap[axis] ? (at + step[axis] + size[axis]) % size[axis] : at + step[axis],
            );
            return grid.contains(to) && !isMasked(to) && !isMasked(cell) ? [[face, grid.indexOf(to)]] : [];
          });
          const [from, to] = grid.firstEdge.slice(index, index + 2);
          expect(
            Array.from(grid.edgeLabel.slice(from, to), (label, edge) => [
              label,
              grid.edgeTarget[from + edge],
            ]),
          ).toEqual(expected);
        }
      },
    ),
    { seed: 1 },
  );
});

it("lists the nearest cells first, and none beyond a gap", () => {
  const grid = new Grid([7, 1, 1], { isMasked: ([x]) => x === 5 });
  expect(nearestCells(grid, 3, 3)).toEqual([3, 4, 2]);
  expect(nearestCells(grid, 3, 99)).toEqual([3, 4, 2, 1, 0]);
});
