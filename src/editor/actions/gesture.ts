import type { Vec3 } from "../../index.ts";

/** The keys that were down when a gesture began. */
export interface Modifiers {
  readonly adds: boolean;
  readonly removes: boolean;
}

/** One press of the pointer, or its like on the keyboard, from its first cell to its release. */
export interface Gesture {
  /** Called for each cell that it comes to, the first included. */
  move(cell: Vec3): void;
  /** A gesture that has this only shows a preview until then. */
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

/** Tells whether that dropped a preview. */
export function cancelGesture(): boolean {
  const cancelled = active;
  active = undefined;
  cancelled?.cancel?.();
  return cancelled?.end !== undefined;
}
