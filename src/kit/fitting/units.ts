/** Metres to each unit. */
export const INCH = 0.0254;
const MILLIMETRE = 0.001;
const CENTIMETRE = 0.01;
const HECTOMETRE = 100;

/** Nobody models cells this wide in metres. */
const MAX_METRES = 50;
/** Nobody models cells narrower than this in metres, so the files are scaled up. */
const MIN_METRES = 0.1;
/** Tiles of 1,000 and 1,024 cm are common. Wider ones are rarer than cells of 1.2 to 4 m in millimetres. */
const MAX_CENTIMETRES = 1100;
/** A little over 10 m. */
const MAX_INCHES = 400;
/** A unit suits a stated cell size if it brings the models' width within this share of it. */
const UNIT_TOLERANCE = 0.5;
/** How far a length may be from a multiple and count as one, as a share of the length. */
const ROUND_TOLERANCE = 5e-4;

/** Metres to a unit of the files, from the width of a cell in them. `height` is that of the tallest model. */
export function guessScale(width: number, widthInMetres?: number, height = 0): number {
  if (widthInMetres !== undefined) {
    const misfit = (unit: number): number => Math.abs((width * unit) / widthInMetres - 1);
    const [best] = [MILLIMETRE, CENTIMETRE, INCH, HECTOMETRE].sort((a, b) => misfit(a) - misfit(b));
    return misfit(best) <= UNIT_TOLERANCE ? best : 1;
  }
  if (isMetricInInches(width)) return INCH;
  if (width > MAX_CENTIMETRES) return MILLIMETRE;
  if (width < MAX_METRES) return width < MIN_METRES ? HECTOMETRE : 1;
  // Whole feet are inches, unless they are round numbers of centimetres too, as 120 and 240 are.
  const isOnlyFeet = (length: number): boolean => isMultiple(length, 12) && !isMultiple(length, 10);
  const isInches = width <= MAX_INCHES && isMultiple(width, 12) && (isOnlyFeet(width) || isOnlyFeet(height));
  return isInches ? INCH : CENTIMETRE;
}

/** Whether it is no whole number, and one that makes round metres when read as inches, as 157.48 makes 4 m. */
export function isMetricInInches(width: number): boolean {
  return width <= MAX_INCHES && isMultiple(width * INCH, 0.5) && !Number.isInteger(width);
}

function isMultiple(length: number, step: number): boolean {
  const nearest = Math.round(length / step) * step;
  return nearest > 0 && Math.abs(length - nearest) <= ROUND_TOLERANCE * length;
}
