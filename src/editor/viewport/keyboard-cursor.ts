import type { KeyboardEvent } from "react";
import type { Vec3 } from "../../index.ts";
import { endGesture, hasGesture, moveGesture } from "../actions/gesture.ts";
import { beginTool, drawsOnFloor, mayUseTool } from "../actions/tools.ts";
import { isInside } from "../scene/cells.ts";
import { currentProject } from "../state/project-store.ts";
import { setView, useView } from "../state/view-store.ts";
import { latestWalkableCells } from "../state/walkable.ts";

export const ARROW_STEPS: Partial<Record<string, readonly [x: number, z: number]>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

let isDrawing = false;

/** The cell that an arrow key leads to. Undefined for any other key, and at the level's edge. */
export function cellAfterKey(key: string, [x, y, z]: Vec3): Vec3 | undefined {
  const step = ARROW_STEPS[key];
  const cell: Vec3 | undefined = step && [x + step[0], y, z + step[1]];
  return cell && isInside(cell, currentProject().scene.size) ? cell : undefined;
}

/** The arrows move a cursor over the cells and Enter is a click. With Shift, the arrows drag. */
export function handleCursorKey(event: KeyboardEvent): void {
  if (event.target !== event.currentTarget || (!ARROW_STEPS[event.key] && event.key !== "Enter")) return;
  event.preventDefault();
  const { hovered, selected, storey } = useView.getState();
  const { size } = currentProject().scene;
  const [x, y, z] = hovered ?? selected ?? [size[0] >> 1, 0, size[2] >> 1];
  const here: Vec3 = [x, storey ?? latestWalkableCells()?.inColumn([x, y, z])[0]?.cell[1] ?? y, z];
  const next = (hovered && cellAfterKey(event.key, here)) ?? here;
  setView({ hovered: next });
  if (event.key === "Enter" || !event.shiftKey) endGesture();
  if (!mayUseTool()) return;
  if (event.key === "Enter") {
    beginTool(here, { adds: event.shiftKey, removes: event.altKey });
    endGesture();
  } else if (event.shiftKey) {
    if (!hasGesture()) beginTool(here, { adds: false, removes: event.altKey });
    moveGesture(next);
    isDrawing = drawsOnFloor();
  }
}

/** Letting go of Shift ends a stroke that the arrows drew. Other drags act at once, and go on until another key. */
export function handleCursorKeyUp({ key }: KeyboardEvent): void {
  if (key !== "Shift" || !isDrawing) return;
  isDrawing = false;
  endGesture();
}
