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
  floorOutline: "#1fe6ff",
  cutBuilding: "#33373f",
  cutTerrace: "#596a80",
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

const TEAM_COLOURS = new Map([
  ["attackers", "#ffb02e"],
  ["defenders", "#35c6e8"],
  ["red", "#ff6257"],
  ["blue", "#5b9dff"],
  ["green", "#54d66b"],
  ["yellow", "#ffe14d"],
  ["orange", "#ff9440"],
  ["purple", "#bb86ff"],
]);

/** A team's colour, which depends on its name alone. All are light, so they suit dark text and dark panels. */
export function teamColour(team: string): string {
  const name = team.toLowerCase();
  // Names that differ only in their last letter, such as "team 1" and "team 2", are neighbours in the list.
  const index = [...name].reduce((hash, letter) => (hash * 31 + letter.charCodeAt(0)) % 9973, 0);
  return TEAM_COLOURS.get(name) ?? `hsl(${Math.round((index * GOLDEN_ANGLE) % 360)}, 80%, 68%)`;
}

/** From yellow at 0 through orange to magenta at 1. */
export function heatColour(share: number): string {
  return `hsl(${Math.round((410 - 85 * share) % 360)}, 100%, ${Math.round(62 - 10 * share)}%)`;
}

/** From the accent at 0 to a deep blue at 1. */
export function entropyColour(share: number): string {
  return `hsl(${Math.round(165 + 70 * share)}, 62%, ${Math.round(58 - 4 * share)}%)`;
}
