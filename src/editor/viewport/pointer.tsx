import { useThree } from "@react-three/fiber";
import { type ReactNode, useEffect } from "react";
import type { Raycaster } from "three";
import type { LevelObject } from "../../three/index.ts";
import { cancelGesture, endGesture, hasGesture, moveGesture, startGesture } from "../actions/gesture.ts";
import { beginTool, drawsOnFloor, mayUseTool, selectCell } from "../actions/tools.ts";
import { cellsAlong, sameCell } from "../scene/cells.ts";
import { isBusy } from "../state/tasks.ts";
import { setView, useView } from "../state/view-store.ts";
import { beginDragging, handleAt } from "./handles.ts";
import { PICKABLE } from "./modules.tsx";
import {
  type CellHit,
  isFlat,
  pickAtSameHeight,
  pickCell,
  pickThroughBuildings,
  rayThrough,
} from "./picking.ts";

/** In pixels. A press that moves further is a drag. */
const DRAG_THRESHOLD = 4;

/** The pointer while its button is down. */
interface Press {
  readonly event: PointerEvent;
  last?: CellHit;
  /** It follows the floor up and down. Otherwise it stays at the height where it began. */
  readonly followsFloor: boolean;
}

/** Turns the pointer's moves over `stage` into hovering, gestures of the active tool, and drags of handles. */
export function Pointer({ stage }: { readonly stage: HTMLElement }): ReactNode {
  const get = useThree((state) => state.get);
  useEffect(() => {
    let press: Press | undefined;
    const levelObject = (): LevelObject => get().scene.getObjectByName(PICKABLE) as LevelObject;
    const rayOf = (event: PointerEvent): Raycaster => rayThrough(event, get().gl.domElement, get().camera);
    const pick = (event: PointerEvent, followsFloor: boolean, last?: CellHit): CellHit | undefined => {
      const [{ level }, { storey }] = [levelObject(), useView.getState()];
      if (level && isFlat(level) && followsFloor)
        return pickThroughBuildings(rayOf(event), levelObject(), storey, last);
      if (level && isFlat(level) && last) return pickAtSameHeight(rayOf(event), level, last, true);
      return pickCell(rayOf(event), levelObject(), storey);
    };
    const hover = (found: CellHit | undefined): void => {
      if (!sameCell(found?.cell, useView.getState().hovered)) setView({ hovered: found?.cell });
    };
    const hasMoved = ({ clientX, clientY }: PointerEvent, { event }: Press): boolean =>
      Math.hypot(clientX - event.clientX, clientY - event.clientY) > DRAG_THRESHOLD;

    const down = (event: PointerEvent): void => {
      const handle = handleAt(event.target);
      if (event.button !== 0 || !(handle || event.target === get().gl.domElement)) return;
      const onHandle = handle && {
        cell: handle.cell,
        height: handle.cell[1] * (levelObject().level?.kit.cellSize[1] ?? 0),
      };
      // With Alt, a press on a marker is for the tool, which removes it.
      if (handle && !event.altKey) {
        const last = isBusy() ? undefined : pick(event, false, onHandle);
        press = last && { event, last, followsFloor: "marker" in handle };
        if (last) startGesture(beginDragging(handle, last.cell), last.cell);
      } else if (mayUseTool()) {
        const last = onHandle ?? pick(event, drawsOnFloor());
        press = { event, last, followsFloor: drawsOnFloor() };
        if (last && useView.getState().tool !== "select")
          beginTool(last.cell, { adds: event.shiftKey, removes: event.altKey });
      }
    };

    const move = (event: PointerEvent): void => {
      if (!press) {
        if (event.buttons === 0 && event.target === get().gl.domElement) hover(pick(event, drawsOnFloor()));
        return;
      }
      const { last, followsFloor } = press;
      if (!last || !hasGesture() || !hasMoved(event, press)) return;
      const found = pick(event, followsFloor, last);
      if (!found || sameCell(found.cell, last.cell)) return;
      const { level } = levelObject();
      for (const cell of level && isFlat(level) ? cellsAlong(last.cell, found.cell) : [found.cell])
        moveGesture(cell);
      press.last = found;
      hover(found);
    };

    const up = (event: PointerEvent): void => {
      if (!press) return;
      if (!hasGesture() && !hasMoved(event, press) && useView.getState().tool === "select")
        selectCell(press.last?.cell);
      if (event.type === "pointerup") endGesture();
      else cancelGesture();
      press = undefined;
    };

    const cleanup = new AbortController();
    stage.addEventListener("pointerdown", down, cleanup);
    stage.addEventListener("pointerleave", () => press || hover(undefined), cleanup);
    addEventListener("pointermove", move, cleanup);
    addEventListener("pointerup", up, cleanup);
    addEventListener("pointercancel", up, cleanup);
    return () => {
      cleanup.abort();
      cancelGesture();
      setView({ hovered: undefined, draggedLandmark: undefined });
    };
  }, [stage, get]);
  return null;
}
