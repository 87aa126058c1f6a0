import { FACES, SIDES } from "../../topology/space.ts";
import type { Analysis } from "../analysis.ts";
import { tallyNearValues } from "../fitting/planes.ts";
import { moveNodes } from "../geometry/move-mesh.ts";
import {
  type AnalysedKit,
  cellsOf,
  INSIDE,
  type Module,
  type ModuleCell,
  sideSignature,
  sideSocketsOf,
} from "../kit.ts";
import type { Mesh, ModelContent } from "../mesh.ts";
import { fieldFor, indexFor, isSameOutline, maxStrayDots } from "../sockets/compare.ts";
import { cellWidth } from "../sockets/cut.ts";
import type { DistanceField } from "../sockets/distance-field.ts";
import type { Outline } from "../sockets/outline.ts";

/** An outline that is lifted by no more than this many tolerances makes no slope. */
const MIN_STEP_TOLERANCES = 3;
/** The heights of slopes are grouped to within the tolerance divided by this. */
const STEP_PRECISION = 10;
/** How many of the commonest heights of slopes are tried. */
const MAX_STEPS_TRIED = 3;
/** What is lower than a step divided by this lies on the cell's floor. */
const FLOOR_PRECISION = 100;
/** The part of a step's height, as shares of it, that counts as the way up. */
const MID_SLOPE = { from: 0.1, to: 0.9 };
/** A side is divided into columns, and a slope's way up must cross a number of them. */
const COLUMNS_PER_CELL = 32;
const MIN_SLOPE_COLUMNS = 8;

/**
 * Kits of tiles ship slopes and expect the designer to lift ordinary tiles to their upper end. This adds those
 * lifted tiles as modules, named like "grass^1", wherever the kit has sockets for them and no module of its own.
 */
export function withRaisedTiles(kit: AnalysedKit): AnalysedKit {
  const { analysis } = kit;
  const socketsAbove = socketRaiser(analysis);
  const [best] = findSlopeSteps(kit.modules, analysis)
    .map((step) => {
      const above = socketsAbove(step);
      const raisable = kit.modules.filter((module) =>
        sideSocketsOf(module).every((socket) => above.has(socket)),
      );
      return { step, above, count: raisable.length };
    })
    .sort((a, b) => b.count - a.count);
  if (!best) return kit;
  const { step, above } = best;
  const rise = Number((step * cellWidth(kit.cellSize)).toPrecision(4));
  const shipped = new Set(kit.modules.map((module) => sideSignature(module)));
  const names = new Set(kit.modules.map(({ name }) => name));

  const copies = new Map<string, string[]>();
  const raised = kit.modules.flatMap((original) => {
    const isSlab = sideSocketsOf(original).every(
      (socket) => analysis.outlines.get(socket)?.v.every((at) => at > step / FLOOR_PRECISION) ?? true,
    );
    const move = (content: ModelContent): ModelContent => raisedContent(content, rise, isSlab);
    const own: Module[] = [];
    for (
      let level = 1, module = raise(original, above, move);
      module;
      level++, module = raise(module, above, move)
    ) {
      const name = `${original.name}^${level}`;
      if (!shipped.has(sideSignature(module)) && !names.has(name))
        own.push({ ...module, name, raisedFrom: original.name });
    }
    copies.set(original.name, [original.name, ...own.map(({ name }) => name)]);
    return own;
  });
  if (raised.length === 0) return kit;
  return {
    ...kit,
    modules: [...kit.modules, ...raised],
    exclusions: kit.exclusions.flatMap(({ modules: [a, b], ...rest }) =>
      (copies.get(a) ?? []).flatMap((first) =>
        (copies.get(b) ?? []).map((second) => ({ ...rest, modules: [first, second] as const })),
      ),
    ),
    analysis: { ...analysis, rise },
  };
}

/** The commonest heights that slopes climb, in cell widths. A slope shows one outline at two heights. */
function findSlopeSteps(modules: readonly Module[], { outlines, matching }: Analysis): number[] {
  const steps = modules.flatMap((module) => {
    const sides = sideSocketsOf(module).flatMap((socket) => outlines.get(socket) ?? []);
    const distinct = [...new Set(sides)].filter(({ u }) => u.length > 0);
    return distinct.flatMap((low) =>
      distinct.flatMap((high) => {
        const foot = Math.min(...low.v);
        const step = Math.min(...high.v) - foot;
        if (
          step <= MIN_STEP_TOLERANCES * matching.tolerance ||
          !distinct.some((side) => climbs(side, foot, step))
        )
          return [];
        return isSameOutline(fieldFor(lifted(low, step), matching), fieldFor(high, matching), matching)
          ? [step]
          : [];
      }),
    );
  });
  return tallyNearValues(steps, matching.tolerance / STEP_PRECISION)
    .slice(0, MAX_STEPS_TRIED)
    .map(({ at }) => at);
}

/** Whether an outline rises by `step` gradually, as a ramp or stairs do and a wall does not. */
function climbs({ u, v }: Outline, foot: number, step: number): boolean {
  const midway = u.filter(
    (_, dot) => v[dot] > foot + MID_SLOPE.from * step && v[dot] < foot + MID_SLOPE.to * step,
  );
  return new Set(midway.map((at) => Math.floor(at * COLUMNS_PER_CELL))).size >= MIN_SLOPE_COLUMNS;
}

/** Gives, for a step, each socket's counterpart that looks the same that much higher. */
function socketRaiser({ outlines, matching }: Analysis): (step: number) => Map<string, string> {
  const meanHeight = ({ v }: Outline): number => v.reduce((sum, at) => sum + at, 0) / v.length;
  const index = indexFor<{ socket: string; field: DistanceField }>(matching);
  for (const [socket, outline] of outlines)
    index.add(outline, { socket, field: fieldFor(outline, matching) });
  return (step) => {
    const above = new Map([[INSIDE, INSIDE]]);
    for (const [socket, outline] of outlines) {
      const raised = fieldFor(lifted(outline, step), matching);
      // The match must lie higher. A tall outline may match itself within the tolerance, and be raised for ever.
      const match = index
        .candidates(raised.outline, maxStrayDots(outline, matching))
        .find(
          ({ field }) =>
            isSameOutline(raised, field, matching) && meanHeight(field.outline) > meanHeight(outline),
        );
      if (match) above.set(socket, match.socket);
    }
    return above;
  };
}

function raise(
  module: Module,
  above: ReadonlyMap<string, string>,
  move: (content: ModelContent) => ModelContent,
): Module | undefined {
  if (!sideSocketsOf(module).every((socket) => above.has(socket))) return undefined;
  const [anchor, ...otherCells] = cellsOf(module).map(({ offset, sockets }): ModuleCell => {
    const sides = SIDES.map((face) => [FACES[face], above.get(sockets[FACES[face]])]);
    return { offset, sockets: { ...sockets, ...Object.fromEntries(sides) } };
  });
  return {
    ...module,
    sockets: anchor.sockets,
    ...(module.otherCells && { otherCells }),
    ...move(module),
  };
}

function raisedContent(
  { mesh, collision, nodes }: ModelContent,
  rise: number,
  isSlab: boolean,
): ModelContent {
  return {
    mesh: raisedMesh(mesh, rise, isSlab),
    ...(collision && { collision: raisedMesh(collision, rise, isSlab) }),
    ...(nodes && { nodes: moveNodes(nodes, { by: [0, rise, 0] }) }),
  };
}

/** Lifts a tile. A slab's underside stays on the floor, so that no gap shows at the level's edge. */
function raisedMesh(mesh: Mesh, rise: number, isSlab: boolean): Mesh {
  return mesh.map((part) => ({
    ...part,
    positions: part.positions.map((at, index) =>
      index % 3 !== 1 || (isSlab && at < rise / FLOOR_PRECISION) ? at : at + rise,
    ),
  }));
}

function lifted(outline: Outline, step: number): Outline {
  return { ...outline, v: outline.v.map((at) => at + step) };
}
