import { findBreaches } from "../constraints/breaches.ts";
import { cellShapeOf } from "../kit/cell-shape.ts";
import { type Fault, type Placement, toVariants } from "../kit/placements.ts";
import { formatCell } from "../topology/space.ts";
import type { Task } from "./task.ts";

/** Holds placements against the kit's rules and the scene's constraints. */
export function findFaults(task: Task, placements: readonly Placement[]): Fault[] {
  const { compiled, grid, board, clauses, scene } = task;
  const isExempt = ({ fallback, module }: Placement): boolean =>
    fallback === true && module === scene.fallback;
  const { variants, faults } = toVariants(compiled, grid, placements);
  const empty = fillWithAir(task, variants, faults);
  for (const placement of placements) {
    if (isExempt(placement) && grid.contains(placement.cell)) variants[grid.indexOf(placement.cell)] = -1;
  }

  const broken = clauses.flatMap(({ description, constraints }): Fault[] => {
    const breaches = findBreaches(board.topology, board.rules, variants, constraints).filter(
      (cells) => cells !== undefined,
    );
    if (breaches.length === 0) return [];
    const cells = [...new Set(breaches.flat())].map((cell) => grid.cellAt(cell));
    return [
      {
        message: `It does not hold that ${description}${cells.length > 0 ? `: see ${formatCell(cells[0])}` : ""}.`,
        cells,
      },
    ];
  });
  return [...faults, ...empty, ...misfits(task, variants), ...broken];
}

/** A cell without a placement holds air, if the kit has any. Otherwise it is a fault. */
function fillWithAir({ compiled, grid }: Task, variants: Int32Array, unreadable: readonly Fault[]): Fault[] {
  const blamed = new Set(
    unreadable.flatMap(({ cells }) =>
      cells.filter((cell) => grid.contains(cell)).map((cell) => grid.indexOf(cell)),
    ),
  );
  const empty: number[] = [];
  for (let cell = 0; cell < grid.cellCount; cell++)
    if (variants[cell] < 0 && !grid.masked?.[cell] && !blamed.has(cell)) empty.push(cell);
  const air = compiled.variants.findIndex(({ module }) => module.mesh.length === 0);
  for (const cell of empty) variants[cell] = air;
  if (empty.length === 0 || air >= 0) return [];
  const cells = empty.map((cell) => grid.cellAt(cell));
  const others = cells.length > 1 ? ` or ${cells.length - 1} more` : "";
  return [{ message: `Nothing is placed in cell ${formatCell(cells[0])}${others}.`, cells }];
}

function misfits({ compiled, grid, board }: Task, variants: Int32Array): Fault[] {
  const { firstEdge, edgeLabel, edgeTarget } = board.topology;
  const placed = (cell: number): string =>
    `${JSON.stringify(compiled.variants[variants[cell]].module.name)} at ${formatCell(grid.cellAt(cell))}`;
  const side = (cell: number, face: number): string =>
    `the ${cellShapeOf(compiled.kit).faces[face]} side of ${placed(cell)} (${compiled.variants[variants[cell]].sockets[face]})`;
  const faults: Fault[] = [];
  for (let cell = 0; cell < grid.cellCount; cell++) {
    for (let edge = firstEdge[cell]; edge < firstEdge[cell + 1] && variants[cell] >= 0; edge++) {
      const [label, other] = [edgeLabel[edge], edgeTarget[edge]];
      if (label & 1 || variants[other] < 0 || board.rules.allows(variants[cell], label, variants[other]))
        continue;
      const meaning = board.labels[label];
      const message =
        typeof meaning === "string"
          ? `No rule for ${JSON.stringify(meaning)} lets ${placed(cell)} lead to ${placed(other)}.`
          : `The kit does not let ${side(cell, meaning[0])} meet ${side(other, meaning[1])}.`;
      faults.push({ message, cells: [grid.cellAt(cell), grid.cellAt(other)] });
    }
  }
  return faults;
}
