import type { LevelCells } from "../../index.ts";
import { levelOf, type Vec3 } from "../../index.ts";
import { boxBetween, cellsWithin, distanceBetween, union, without } from "../scene/cells.ts";
import { erase, place, placementAt, setLocked } from "../scene/edits.ts";
import { currentProject, editLevel } from "../state/project-store.ts";
import { setView, type Tool, useView } from "../state/view-store.ts";
import { activePlacement } from "./editing.ts";
import { pinAndRegenerate } from "./generating.ts";
import { paintRegionCells, paintWeightCells, placeCentre } from "./region-editing.ts";

/** The keys that were down when a stroke began. */
export interface Modifiers {
  readonly adds: boolean;
  readonly removes: boolean;
}

/** Begins a stroke, and returns what to do at each cell that it touches, the first included. */
type StrokeStarter = (first: Vec3, modifiers: Modifiers, gesture: string) => (cell: Vec3) => void;

function currentSpace(): LevelCells {
  const { kit, scene } = currentProject();
  return levelOf(kit, scene);
}

/** An area includes only the storeys that are not cut away. */
function isShown([, y]: Vec3): boolean {
  return y <= (useView.getState().storey ?? y);
}

/** The cells of a dragged box. A sphere, a surface or a graph has no rows and columns, so there it is a disc. */
function boxCells(from: Vec3, to: Vec3): Vec3[] {
  const { size, topology } = currentSpace();
  const cells = topology
    ? cellsWithin(currentSpace(), from, distanceBetween(currentSpace(), from, to))
    : boxBetween([from[0], 0, from[2]], [to[0], size[1] - 1, to[2]]);
  return cells.filter(isShown);
}

export function brushCells(cell: Vec3): Vec3[] {
  return cellsWithin(currentSpace(), cell, useView.getState().brushWidth / 2).filter(isShown);
}

const STROKES: Record<Tool, StrokeStarter> = {
  select: () => (cell) => setView({ selected: cell, area: [] }),

  place: (_first, _modifiers, gesture) => (cell) => {
    const placement = activePlacement(cell);
    editLevel(`Place ${placement.module}`, ({ kit, scene }) => place(kit, scene, placement), gesture);
  },

  erase: (_first, _modifiers, gesture) => (cell) =>
    editLevel("Erase", ({ kit, scene }) => erase(kit, scene, [cell]), gesture),

  pin: (first) => {
    pinAndRegenerate(activePlacement(first));
    return () => undefined;
  },

  lock: (first, _modifiers, gesture) => {
    const locks = !placementAt(currentProject().kit, currentProject().scene, first)?.locked;
    return (cell) =>
      editLevel(locks ? "Lock" : "Unlock", ({ kit, scene }) => setLocked(kit, scene, [cell], locks), gesture);
  },

  box: (first, { adds, removes }) => {
    const before = adds || removes ? useView.getState().area : [];
    return (cell) => {
      const box = boxCells(first, cell);
      setView({ selected: undefined, area: (removes ? without : union)(before, box) });
    };
  },

  brush:
    (_first, { removes }) =>
    (cell) =>
      setView(({ area }) => ({
        selected: undefined,
        area: (removes ? without : union)(area, brushCells(cell)),
      })),

  centre: (_first, _modifiers, gesture) => (cell) => placeCentre(cell, gesture),

  region:
    (_first, { removes }, gesture) =>
    (cell) =>
      paintRegionCells(brushCells(cell), removes, gesture),

  weight:
    (_first, { removes }, gesture) =>
    (cell) =>
      paintWeightCells(brushCells(cell), removes, gesture),
};

let strokeCount = 0;

/** Applies the active tool to a cell, and returns the function that applies it to the further cells of the stroke. */
export function beginStroke(cell: Vec3, modifiers: Modifiers): (cell: Vec3) => void {
  const applyTo = STROKES[useView.getState().tool](cell, modifiers, `stroke ${++strokeCount}`);
  applyTo(cell);
  return applyTo;
}
