import { create } from "zustand";
import type { Vec3 } from "../../index.ts";
import type { RoomBox } from "../scene/room-boxes.ts";

/** A room by its id, or a link by its index in the graph. */
export type GraphSelection = { readonly room: string } | { readonly link: number };

interface RoomsState {
  readonly selection?: GraphSelection;
  /** Where the room that is being added, moved or resized would be. */
  readonly box?: RoomBox;
  /** The two ends of the link that is being drawn. */
  readonly line?: readonly [Vec3, Vec3];
}

/** The state of the Rooms tab. None of it is saved or undone. */
export const useRooms = create<RoomsState>(() => ({}));
