/** What each colour means in the viewport. styles/base.css has the same for the panels. */
export const COLOURS = {
  accent: "#52c7b8",
  area: "#4d9fff",
  locked: "#a98bff",
  fault: "#ff5d5d",
  fallback: "#ff9f43",
  path: "#ffd43b",
  good: "#3ddc97",
  grid: "#ffffff",
} as const;

/** In degrees of hue. */
const GOLDEN_ANGLE = 137.508;
const FIRST_HUE = 205;
/** In per cent. Each is used for `COLOURS_PER_LIGHTNESS` colours in a row. */
const LIGHTNESSES = [62, 54, 70];
const COLOURS_PER_LIGHTNESS = 5;

/** Neighbours in a list get colours that are far apart. */
export function distinctColour(index: number): string {
  const hue = Math.round((FIRST_HUE + index * GOLDEN_ANGLE) % 360);
  const lightness = LIGHTNESSES[Math.floor(index / COLOURS_PER_LIGHTNESS) % LIGHTNESSES.length];
  return `hsl(${hue}, 78%, ${lightness}%)`;
}

/** From yellow at 0 through orange to magenta at 1. */
export function heatColour(share: number): string {
  return `hsl(${Math.round((410 - 85 * share) % 360)}, 100%, ${Math.round(62 - 10 * share)}%)`;
}

/** From the accent at 0 to a deep blue at 1. */
export function entropyColour(share: number): string {
  return `hsl(${Math.round(165 + 70 * share)}, 62%, ${Math.round(58 - 4 * share)}%)`;
}
