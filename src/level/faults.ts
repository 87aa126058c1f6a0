import { findBreaches } from "../constraints/breaches.ts";
import { type Fault, type Placement, toVariants } from "../kit/placements.ts";
import { FACES, formatCell } from "../topology/space.ts";
import { reverse } from "../topology/topology.ts";
import type { Task } from "./task.ts";

/** Holds placements against the kit's rules and the scene's constraints. */
export function findFaults(task: Task, placements: readonly Placement[]): Fault[] {
  const { compiled, grid, clauses, scene } = task;
  const isExempt = ({ fallback, module }: Placement): boolean =>
    fallback === true && module === scene.fallback;
  const { variants, faults } = toVariants(compiled, grid, placements);
  const empty = fillWithAir(task, variants, faults);
  for (const placement of placements) {
    if (isExempt(placement) && grid.contains(placement.cell)) variants[grid.indexOf(placement.cell)] = -1;
  }

  const broken = clauses.flatMap(({ description, constraints }): Fault[] => {
    const breaches = findBreaches(grid, compiled.rules, variants, constraints).filter(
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

function misfits({ compiled, grid }: Task, variants: Int32Array): Fault[] {
  const faults: Fault[] = [];
  const side = (cell: number, face: number): string => {
    const { module, sockets } = compiled.variants[variants[cell]];
    return `the ${FACES[face]} side of ${JSON.stringify(module.name)} at ${formatCell(grid.cellAt(cell))} (${sockets[face]})`;
  };
  for (let cell = 0; cell < grid.cellCount; cell++) {
    for (let edge = grid.firstEdge[cell]; edge < grid.firstEdge[cell + 1] && variants[cell] >= 0; edge++) {
      const [face, other] = [grid.edgeLabel[edge], grid.edgeTarget[edge]];
      if (face & 1 || variants[other] < 0 || compiled.rules.allows(variants[cell], face, variants[other]))
        continue;
      const message = `The kit does not let ${side(cell, face)} meet ${side(other, reverse(face))}.`;
      faults.push({ message, cells: [grid.cellAt(cell), grid.cellAt(other)] });
    }
  }
  return faults;
}
