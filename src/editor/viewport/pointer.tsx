import { useThree } from "@react-three/fiber";
import { type ReactNode, useEffect } from "react";
import type { LevelObject } from "../../three/index.ts";
import { moveLandmark } from "../actions/generating.ts";
import { beginStroke } from "../actions/tools.ts";
import { cellsAlong, sameCell } from "../scene/cells.ts";
import { isBusy } from "../state/tasks.ts";
import { setView, useView } from "../state/view-store.ts";
import { PICKABLE } from "./modules.tsx";
import { isFlat, type Pick, pickCell, pickLevelWith, rayThrough } from "./picking.ts";

/** In pixels. A press that moves further is a drag. */
const CLICK_SLOP = 4;

interface Press {
  readonly event: PointerEvent;
  last?: Pick;
  readonly touch?: ReturnType<typeof beginStroke>;
}

/** Turns the pointer's moves over `stage` into hovering, strokes of the tool in hand, and dragged landmarks. */
export function Pointer({ stage }: { readonly stage: HTMLElement }): ReactNode {
  const get = useThree((state) => state.get);
  useEffect(() => {
    let press: Press | undefined;
    const objectOf = (): LevelObject => get().scene.getObjectByName(PICKABLE) as LevelObject;
    const pick = (event: PointerEvent, levelWith?: Pick): Pick | undefined => {
      const ray = rayThrough(event, get().gl.domElement, get().camera);
      const { level } = objectOf();
      return levelWith && level && isFlat(level)
        ? pickLevelWith(ray, level, levelWith, true)
        : pickCell(ray, objectOf(), useView.getState().storey);
    };
    const hover = (found: Pick | undefined): void => {
      if (!sameCell(found?.cell, useView.getState().hovered)) setView({ hovered: found?.cell });
    };
    const hasMoved = ({ clientX, clientY }: PointerEvent, { event }: Press): boolean =>
      Math.hypot(clientX - event.clientX, clientY - event.clientY) > CLICK_SLOP;

    const down = (event: PointerEvent): void => {
      if (event.button !== 0 || isBusy()) return;
      const carried = (event.target as HTMLElement).closest<HTMLElement>("[data-landmark]")?.dataset.landmark;
      if (carried) {
        const [x, y, z] = carried.split(",").map(Number);
        setView({ carried: [x, y, z], hovered: [x, y, z] });
        press = { event, last: { cell: [x, y, z], height: y * (objectOf().level?.kit.cellSize[1] ?? 0) } };
      } else if (event.target === get().gl.domElement) {
        const last = pick(event);
        const draws = last && useView.getState().tool !== "select";
        press = {
          event,
          last,
          touch: draws ? beginStroke(last.cell, { adds: event.shiftKey, removes: event.altKey }) : undefined,
        };
      }
    };

    const move = (event: PointerEvent): void => {
      if (!press) {
        if (event.buttons === 0 && event.target === get().gl.domElement) hover(pick(event));
        return;
      }
      const { last, touch } = press;
      if (!hasMoved(event, press) || (!touch && !useView.getState().carried)) return;
      const found = pick(event, last);
      if (!found || !last || sameCell(found.cell, last.cell)) return;
      const { level } = objectOf();
      for (const cell of level && isFlat(level) ? cellsAlong(last.cell, found.cell) : [found.cell])
        touch?.(cell);
      press.last = found;
      hover(found);
    };

    const up = (event: PointerEvent): void => {
      if (!press) return;
      const { carried, tool } = useView.getState();
      const isClick = !hasMoved(event, press);
      if (carried && !isClick && press.last && event.type === "pointerup")
        moveLandmark(carried, press.last.cell);
      else if (isClick && tool === "select") setView({ selected: press.last?.cell, area: [] });
      setView({ carried: undefined });
      press = undefined;
    };

    const leaving = new AbortController();
    stage.addEventListener("pointerdown", down, leaving);
    stage.addEventListener("pointerleave", () => press || hover(undefined), leaving);
    addEventListener("pointermove", move, leaving);
    addEventListener("pointerup", up, leaving);
    addEventListener("pointercancel", up, leaving);
    return () => {
      leaving.abort();
      setView({ hovered: undefined, carried: undefined });
    };
  }, [stage, get]);
  return null;
}
