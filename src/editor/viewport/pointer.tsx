import { useThree } from "@react-three/fiber";
import { type ReactNode, useEffect } from "react";
import type { LevelObject } from "../../three/index.ts";
import { moveLandmark } from "../actions/generating.ts";
import { beginStroke } from "../actions/tools.ts";
import { cellsAlong, sameCell } from "../scene/cells.ts";
import { isBusy } from "../state/tasks.ts";
import { setView, useView } from "../state/view-store.ts";
import { PICKABLE } from "./modules.tsx";
import { type CellHit, isFlat, pickAtSameHeight, pickCell, rayThrough } from "./picking.ts";

/** In pixels. A press that moves further is a drag. */
const DRAG_THRESHOLD = 4;

/** The pointer while its button is down. */
interface Press {
  readonly event: PointerEvent;
  last?: CellHit;
  readonly applyTool?: ReturnType<typeof beginStroke>;
}

/** Turns the pointer's moves over `stage` into hovering, strokes of the active tool, and dragged landmarks. */
export function Pointer({ stage }: { readonly stage: HTMLElement }): ReactNode {
  const get = useThree((state) => state.get);
  useEffect(() => {
    let press: Press | undefined;
    const levelObject = (): LevelObject => get().scene.getObjectByName(PICKABLE) as LevelObject;
    const pick = (event: PointerEvent, sameHeightAs?: CellHit): CellHit | undefined => {
      const ray = rayThrough(event, get().gl.domElement, get().camera);
      const { level } = levelObject();
      return sameHeightAs && level && isFlat(level)
        ? pickAtSameHeight(ray, level, sameHeightAs, true)
        : pickCell(ray, levelObject(), useView.getState().storey);
    };
    const hover = (found: CellHit | undefined): void => {
      if (!sameCell(found?.cell, useView.getState().hovered)) setView({ hovered: found?.cell });
    };
    const hasMoved = ({ clientX, clientY }: PointerEvent, { event }: Press): boolean =>
      Math.hypot(clientX - event.clientX, clientY - event.clientY) > DRAG_THRESHOLD;

    const down = (event: PointerEvent): void => {
      if (event.button !== 0 || isBusy()) return;
      const draggedLandmark = (event.target as HTMLElement).closest<HTMLElement>("[data-landmark]")?.dataset
        .landmark;
      if (draggedLandmark) {
        const [x, y, z] = draggedLandmark.split(",").map(Number);
        setView({ draggedLandmark: [x, y, z], hovered: [x, y, z] });
        press = { event, last: { cell: [x, y, z], height: y * (levelObject().level?.kit.cellSize[1] ?? 0) } };
      } else if (event.target === get().gl.domElement) {
        const last = pick(event);
        const draws = last && useView.getState().tool !== "select";
        press = {
          event,
          last,
          applyTool: draws
            ? beginStroke(last.cell, { adds: event.shiftKey, removes: event.altKey })
            : undefined,
        };
      }
    };

    const move = (event: PointerEvent): void => {
      if (!press) {
        if (event.buttons === 0 && event.target === get().gl.domElement) hover(pick(event));
        return;
      }
      const { last, applyTool } = press;
      if (!hasMoved(event, press) || (!applyTool && !useView.getState().draggedLandmark)) return;
      const found = pick(event, last);
      if (!found || !last || sameCell(found.cell, last.cell)) return;
      const { level } = levelObject();
      for (const cell of level && isFlat(level) ? cellsAlong(last.cell, found.cell) : [found.cell])
        applyTool?.(cell);
      press.last = found;
      hover(found);
    };

    const up = (event: PointerEvent): void => {
      if (!press) return;
      const { draggedLandmark, tool } = useView.getState();
      const isClick = !hasMoved(event, press);
      if (draggedLandmark && !isClick && press.last && event.type === "pointerup")
        moveLandmark(draggedLandmark, press.last.cell);
      else if (isClick && tool === "select") setView({ selected: press.last?.cell, area: [] });
      setView({ draggedLandmark: undefined });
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
      setView({ hovered: undefined, draggedLandmark: undefined });
    };
  }, [stage, get]);
  return null;
}
