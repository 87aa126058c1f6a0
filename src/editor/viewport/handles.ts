import type { Vec3 } from "../../index.ts";
import type { Gesture } from "../actions/gesture.ts";
import { moveMarker } from "../actions/local-changes.ts";
import { beginDraggingRoom } from "../actions/room-editing.ts";
import { setView } from "../state/view-store.ts";

/** A label in the viewport that can be dragged. It is dragged at the height of its `cell`. */
type Handle = { readonly cell: Vec3 } & (
  | { readonly marker: string }
  | { readonly room: string; readonly how: "move" | "resize" }
);

/** The attribute that makes an element a handle. */
export function asHandle(handle: Handle): { "data-handle": string } {
  return { "data-handle": JSON.stringify(handle) };
}

export function handleAt(target: EventTarget | null): Handle | undefined {
  const text = (target as HTMLElement).closest<HTMLElement>("[data-handle]")?.dataset.handle;
  return text === undefined ? undefined : JSON.parse(text);
}

/** `first` is the cell under the pointer, which need not be the handle's own. */
export function beginDragging(handle: Handle, first: Vec3): Gesture {
  if ("room" in handle) return beginDraggingRoom(handle.room, handle.how, first);
  let last: Vec3 | undefined;
  const cancel = (): void => setView({ draggedLandmark: undefined });
  setView({ draggedLandmark: handle.cell, hovered: handle.cell });
  return {
    move(cell) {
      if (cell !== first) last = cell;
    },
    cancel,
    end() {
      cancel();
      if (last) moveMarker(handle.marker, handle.cell, last);
      else setView({ selected: handle.cell, area: [] });
    },
  };
}
