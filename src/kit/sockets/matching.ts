/**
 * How faces are compared.
 * - `outline`: the whole cut must match. For kits that were modelled exactly.
 * - `slice`: forgives overhangs, trim and a small share of the cut. For other kits that stack.
 * - `ground`: compares the ground and what continues across the edge, and ignores props that stand there.
 */
export const METHODS = ["outline", "slice", "ground"] as const;
export type MatchingMethod = (typeof METHODS)[number];

export interface Matching {
  readonly method: MatchingMethod;
  /** How far two outlines may lie apart, as a share of the cell's width. */
  readonly tolerance: number;
  /** Whether faces of one shape and different colours get different sockets. */
  readonly colour: boolean;
  /** How far two colours may lie apart, in sRGB with 255 steps a channel. */
  readonly colourTolerance: number;
}

const DEFAULT_TOLERANCE = 0.01;
/** Palette textures shade one surface over a gradient, so only exact kits get a narrow range. */
const DEFAULT_COLOUR_TOLERANCES: Record<MatchingMethod, number> = { outline: 6, slice: 60, ground: 60 };

/** `method` with what the user chose, and its defaults for the rest. */
export function matchingFor(method: MatchingMethod, chosen: Partial<Matching> = {}): Matching {
  return {
    method,
    tolerance: chosen.tolerance ?? DEFAULT_TOLERANCE,
    colour: chosen.colour ?? true,
    colourTolerance: chosen.colourTolerance ?? DEFAULT_COLOUR_TOLERANCES[method],
  };
}
