import type { LinkSpec, RoomGraph, RoomSpec } from "../../level/room-graph.ts";

export interface DraftRoom extends RoomSpec {
  /** It is walled even if the graph is not exact. */
  readonly isEnclosed?: boolean;
  /** How many of its optional links it needs. */
  readonly minLinks?: number;
  /** It only gives links a place to end, and is not saved. */
  readonly isUnnamed?: boolean;
}

export interface DraftLink extends LinkSpec {
  /** It is dropped if there is no way for it. */
  readonly isOptional?: boolean;
  /** It gets two cells wide wherever there is space in the end. */
  readonly prefersWide?: boolean;
}

/** A room graph, with the leeway that a preset gives the layout. */
export interface GraphDraft extends RoomGraph {
  readonly rooms: readonly DraftRoom[];
  readonly links: readonly DraftLink[];
}
