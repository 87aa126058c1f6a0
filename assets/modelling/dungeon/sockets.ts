import { type Plan, QUARTERS } from "./plan.ts";

export type Labels = Readonly<Record<string, string>>;

// The names that are derived from the plain ground modules. Saved scenes may refer to them.
const SHUT = "s1tui";
const OPEN = "squak";
export const GROUND = "vnyf1";

const FACES = ["+z", "+x", "-z", "-x"];

/** The top of every module that can be built on is "open". */
export const SOCKETS = {
  doorway: {},
  room: {},
  "room-left": { mirror: "room-right" },
  slab: { fits: ["open"] },
  "air-bottom": { fits: ["open", "air-top"] },
  "air-top": { fits: ["open", "air-bottom"] },
  "flight-foot": { fits: ["flight-head"] },
  "flight-head": { fits: ["flight-foot"] },
  "well-foot": { fits: ["well-head"] },
  "well-head": { fits: ["well-foot"] },
  "over-foot": { turns: 4 },
  "over-head": { turns: 4 },
};

export function sideLabels({ sides, free }: Plan): Labels {
  const labelOf = (side: number): string => {
    if (sides[side] !== "open") return sides[side] === "wall" ? SHUT : "doorway";
    const [left, right] = [side, (side + 3) & 3].map((corner) => free.includes(corner));
    if (left) return right ? "room" : "room-left";
    return right ? "room-right" : OPEN;
  };
  return Object.fromEntries(QUARTERS.map((side) => [FACES[side], labelOf(side)]));
}
