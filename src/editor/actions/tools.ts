import { type LevelCells, levelOf, type Vec3 } from "../../index.ts";
import { boxBetween, cellsWithin, distanceBetween, union, without } from "../scene/cells.ts";
import { erase, place, placementAt, setLocked } from "../scene/edits.ts";
import { currentProject, editLevel } from "../state/project-store.ts";
import { isBusy } from "../state/tasks.ts";
import { setView, type Tool, useView } from "../state/view-store.ts";
import { activePlacement } from "./editing.ts";
import { type Gesture, type Modifiers, startGesture } from "./gesture.ts";
import { pinAndFit } from "./local-changes.ts";
import { beginPainting } from "./painting.ts";
import { paintRegionCells, paintWeightCells, placeCentre } from "./region-editing.ts";
import { beginAddingRoom, beginLinking, selectRoomAt } from "./room-editing.ts";

/** Begins a tool's gesture. One that acts at once is only the function to call at each cell, the first included. */
type GestureStarter = (first: Vec3, modifiers: Modifiers, undoGroup: string) => Gesture | Gesture["move"];

/** These tools show a preview, and change the level only on release. */
const DRAWING_TOOLS: readonly Tool[] = ["paint", "add-room", "link"];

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

export function selectCell(cell: Vec3 | undefined): void {
  if (useView.getState().tab === "Rooms") selectRoomAt(cell);
  else setView({ selected: cell, area: [] });
}

const GESTURES: Record<Tool, GestureStarter> = {
  select: () => selectCell,
  paint: beginPainting,
  "add-room": beginAddingRoom,
  link: beginLinking,

  place: (_first, _modifiers, gesture) => (cell) => {
    const active = activePlacement(cell);
    const placement = active.pass ? active : { ...active, placed: true };
    editLevel(`Place ${placement.module}`, ({ kit, scene }) => place(kit, scene, placement), gesture);
  },

  erase: (_first, _modifiers, gesture) => (cell) =>
    editLevel("Erase", ({ kit, scene }) => erase(kit, scene, [cell]), gesture),

  pin: (first) => {
    pinAndFit(activePlacement(first));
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

export function drawsOnFloor(): boolean {
  return DRAWING_TOOLS.includes(useView.getState().tool);
}

/** A drawing tool can be used while the last change is still being solved, since changes wait for their turn. */
export function mayUseTool(): boolean {
  return drawsOnFloor() || !isBusy();
}

let gestureCount = 0;

/** Starts the active tool's gesture at a cell. */
export function beginTool(cell: Vec3, modifiers: Modifiers): void {
  const gesture = GESTURES[useView.getState().tool](cell, modifiers, `stroke ${++gestureCount}`);
  startGesture(typeof gesture === "function" ? { move: gesture } : gesture, cell);
}
