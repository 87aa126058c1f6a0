import { cellShapeOf } from "../kit/cell-shape.ts";
import { FURNISHING } from "../kit/props/prop.ts";
import { listMarkers } from "../level/markers.ts";
import { type Fault, type Level, type Placement, toVariants } from "../level/placements.ts";
import type { CompiledScene } from "../scene/compile-scene.ts";
import { placementsOfPass, toPassResult } from "../scene/passes/pass-result.ts";
import { compilePlacementRules } from "../scene/passes/placement-rules.ts";
import { findViolations } from "../solver/propagators/violations.ts";
import { formatCell } from "../topology/space.ts";

/** Checks placements against the kit's rules and the scene's constraints. Those of passes are left out. */
export function findFaults(scene: CompiledScene, placements: readonly Placement[]): Fault[] {
  const { compiled, grid, topology, rules, clauses, settings } = scene;
  const isExempt = ({ fallback, module }: Placement): boolean =>
    fallback === true && module === settings.fallback;
  const { variants, faults } = toVariants(compiled, grid, placements);
  const empty = fillWithAir(scene, variants, faults);
  for (const placement of placements) {
    if (isExempt(placement) && grid.contains(placement.cell)) variants[grid.indexOf(placement.cell)] = -1;
  }

  const broken = clauses.flatMap(({ description, constraints }): Fault[] => {
    const breaches = findViolations(topology, rules, variants, constraints).filter(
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
  return [...faults, ...empty, ...findMisfits(scene, variants), ...broken];
}

/** Checks each pass's placements against its placement rules and its constraints. */
export function findPassFaults(scene: CompiledScene, placements: readonly Placement[]): Fault[] {
  const props = new Set(scene.compiled.kit.modules.flatMap(({ name, prop }) => (prop ? name : [])));
  const ofPasses = placements.filter(({ pass }) => pass !== undefined);
  const unknown = ofPasses.flatMap(({ pass, module, cell }): Fault[] => {
    if (pass === FURNISHING)
      return props.has(module)
        ? []
        : [
            {
              message: `${JSON.stringify(module)} at ${formatCell(cell)} is not a prop of the kit.`,
              cells: [cell],
            },
          ];
    if (scene.passes.some(({ name }) => name === pass)) return [];
    const message = `${JSON.stringify(module)} at ${formatCell(cell)} is of the pass ${JSON.stringify(pass)}, which the scene does not have.`;
    return [{ message, cells: [cell] }];
  });
  if (scene.passes.length === 0) return unknown;
  const earlier = [toPassResult(scene, placements)];
  const broken = scene.passes.flatMap((pass) => {
    const own = placementsOfPass(pass.name, placements);
    const clauses = [...compilePlacementRules(pass, earlier), ...pass.clauses];
    earlier.push(toPassResult(pass, own));
    return findFaults({ ...pass, clauses }, own);
  });
  return [...unknown, ...broken];
}

/** Checks the constraints on markers that have no module, which the solver's clauses cannot see. */
export function findMarkerFaults({ markerRules }: CompiledScene, level: Level): Fault[] {
  return markerRules.flatMap(({ isForMarkersOnly, tags, holds, description }) => {
    const markers = isForMarkersOnly
      ? listMarkers(level, tags).filter(({ tag }) => tags.includes(tag))
      : undefined;
    if (!markers || holds(markers, true)) return [];
    return { message: `It does not hold that ${description}.`, cells: markers.map(({ cell }) => cell) };
  });
}

/** A cell without a placement holds air, if the kit has any. Otherwise it is a fault. */
function fillWithAir(
  { compiled, grid }: CompiledScene,
  variants: Int32Array,
  unreadable: readonly Fault[],
): Fault[] {
  const reported = new Set(
    unreadable.flatMap(({ cells }) =>
      cells.filter((cell) => grid.contains(cell)).map((cell) => grid.indexOf(cell)),
    ),
  );
  const empty: number[] = [];
  for (let cell = 0; cell < grid.cellCount; cell++)
    if (variants[cell] < 0 && !grid.masked?.[cell] && !reported.has(cell)) empty.push(cell);
  const air = compiled.variants.findIndex(({ module }) => module.mesh.length === 0);
  for (const cell of empty) variants[cell] = air;
  if (empty.length === 0 || air >= 0) return [];
  const cells = empty.map((cell) => grid.cellAt(cell));
  const others = cells.length > 1 ? ` or ${cells.length - 1} more` : "";
  return [{ message: `Nothing is placed in cell ${formatCell(cells[0])}${others}.`, cells }];
}

/** A fault for each pair of neighbours that the rules do not allow. */
function findMisfits({ compiled, grid, topology, rules }: CompiledScene, variants: Int32Array): Fault[] {
  const { firstEdge, edgeLabel, edgeTarget } = topology;
  const placed = (cell: number): string =>
    `${JSON.stringify(compiled.variants[variants[cell]].module.name)} at ${formatCell(grid.cellAt(cell))}`;
  const side = (cell: number, face: number): string =>
    `the ${cellShapeOf(compiled.kit).faces[face]} side of ${placed(cell)} (${compiled.variants[variants[cell]].sockets[face]})`;
  const faults: Fault[] = [];
  for (let cell = 0; cell < grid.cellCount; cell++) {
    for (let edge = firstEdge[cell]; edge < firstEdge[cell + 1] && variants[cell] >= 0; edge++) {
      const label = edgeLabel[edge];
      const other = edgeTarget[edge];
      if (label & 1 || variants[other] < 0 || rules.allows(variants[cell], label, variants[other])) continue;
      const meaning = topology.labels[label];
      const message =
        typeof meaning === "string"
          ? `No rule for ${JSON.stringify(meaning)} lets ${placed(cell)} lead to ${placed(other)}.`
          : `The kit does not let ${side(cell, meaning[0])} meet ${side(other, meaning[1])}.`;
      faults.push({ message, cells: [grid.cellAt(cell), grid.cellAt(other)] });
    }
  }
  return faults;
}
