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

const GOLDEN_ANGLE = 137.508;

/** Neighbours in a list get colours that are far apart. */
export function distinctColour(index: number): string {
  return `hsl(${Math.round((205 + index * GOLDEN_ANGLE) % 360)}, 78%, ${[62, 54, 70][Math.floor(index / 5) % 3]}%)`;
}

/** From yellow at 0 through orange to magenta at 1. */
export function heatColour(share: number): string {
  return `hsl(${Math.round((410 - 85 * share) % 360)}, 100%, ${Math.round(62 - 10 * share)}%)`;
}

/** From the accent at 0 to a deep blue at 1. */
export function opennessColour(share: number): string {
  return `hsl(${Math.round(165 + 70 * share)}, 62%, ${Math.round(58 - 4 * share)}%)`;
}
