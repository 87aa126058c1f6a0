import type { Vec3 } from "../../index.ts";

/** The keys that were down when a gesture began. */
export interface Modifiers {
  readonly adds: boolean;
  readonly removes: boolean;
}

/** One press of the pointer, or of a key that stands for it, from its first cell to its release. */
export interface Gesture {
  /** Called for each cell that it comes to, the first included. */
  move(cell: Vec3): void;
  /** Called on release. A gesture that has it shows only a preview until then. */
  end?(): void;
  cancel?(): void;
}

let active: Gesture | undefined;

export function startGesture(gesture: Gesture, first: Vec3): void {
  cancelGesture();
  active = gesture;
  gesture.move(first);
}

export function hasGesture(): boolean {
  return active !== undefined;
}

export function moveGesture(cell: Vec3): void {
  active?.move(cell);
}

export function endGesture(): void {
  const ended = active;
  active = undefined;
  ended?.end?.();
}

/** Returns whether there was a preview to drop. */
export function cancelGesture(): boolean {
  const cancelled = active;
  active = undefined;
  cancelled?.cancel?.();
  return cancelled?.end !== undefined;
}
