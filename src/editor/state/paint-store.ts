import { create } from "zustand";
import type { MarkerSpec } from "../../index.ts";
import type { PaintTool, Stroke } from "../../tools/index.ts";

/** The tools of the Paint tab. Holding Alt makes "cover" take cover away. */
export type BrushTool = Exclude<PaintTool, "uncover"> | "marker";

/** A stroke, and the storey at which it is shown where there is no floor yet. */
export interface DrawnStroke {
  readonly stroke: Stroke;
  readonly shownAt: number;
}

interface PaintState {
  readonly tool: BrushTool;
  /** In cells, for the tools that have a width. */
  readonly widths: Readonly<Partial<Record<BrushTool, number>>>;
  /** What the marker tool places. */
  readonly marker: Omit<MarkerSpec, "cell">;
  /** The stroke that is being drawn. */
  readonly drawing?: DrawnStroke;
  /** The strokes that have been released, and are still being solved. */
  readonly pending: readonly DrawnStroke[];
}

export const usePaint = create<PaintState>(() => ({
  tool: "corridor",
  widths: { floor: 2, corridor: 1, solid: 1, cover: 1 },
  marker: { tag: "spawn" },
  pending: [],
}));
