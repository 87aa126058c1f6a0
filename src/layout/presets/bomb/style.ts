import type { Random } from "../../../solver/random.ts";
import { within } from "../shared.ts";

/** What holds all over one map, and so sets it apart from the next. */
export interface MapStyle {
  /** The chance that a lane runs at an angle, if it cannot run straight. */
  readonly slant: number;
  /** The sides of its rooms and the widths of its lanes, as a multiple of the usual ones. Sites keep theirs. */
  readonly scale: number;
  /** The share of its shaped rooms that are rounded. */
  readonly rounded: number;
  /** The share of its lanes that have no shape. Of its rooms, half that share have none. */
  readonly plain: number;
  /** It has a bridge or an underpass, if the kit can build one. */
  readonly hasCrossing: boolean;
}

const CHANCE = { orthogonal: 0.4, narrow: 0.2, crossing: 0.35 };

export function drawStyle(random: Random): MapStyle {
  const slant = random.next() < CHANCE.orthogonal ? 0 : within(random, 0.5, 1);
  const scale = random.next() < CHANCE.narrow ? within(random, 0.72, 0.85) : within(random, 0.95, 1.1);
  const plain = within(random, 0.05, 0.5);
  return { slant, scale, rounded: 0.15 * slant, plain, hasCrossing: random.next() < CHANCE.crossing };
}
