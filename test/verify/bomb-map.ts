import { checkMarked, marker } from "./marked.ts";

/** One street of 4 m cells, so that every length can be counted. */
export const BOMB_ROWS = [".".repeat(21)];
export const BOMB_MARKERS = [
  marker("spawn", 0, 0, { team: "attackers" }),
  marker("objective", 8, 0, { name: "B" }),
  marker("spawn", 14, 0, { team: "defenders" }),
  marker("objective", 20, 0, { name: "A" }),
];

/** Three cells of ground, a ramp, and four cells 3 m higher. */
export const TERRACE = [["S../    "], ["    ...."]];

export function checkBombMap(mode = {}, rows = BOMB_ROWS) {
  const rooms = [["     mm"]];
  return checkMarked([rows], { requirements: [{ type: "bomb", ...mode }], markers: BOMB_MARKERS, rooms });
}
