import { material } from "../solids.ts";

export const HALF = 2;
export const FLOOR = 0.2;
export const TOP = 3;
export const WALL = 0.35;
export const PILLAR = 0.45;
/** From the middle of an open side to its pillars. */
export const CLEAR = HALF - PILLAR;
/** From the middle of a cell to the face of a wall. */
export const INNER = HALF - WALL;
export const STOREY = 4;
/** An upper module hangs down to the tops of the walls below. */
export const SLAB = TOP - STOREY;

export const rock = material("rock", "#4d4960");
export const masonry = material("masonry", "#a9a3b8");
export const coping = material("coping", "#d8d3e2");
export const mortar = material("mortar", "#776e70");
export const flagstone = material("flagstone", "#cdbfa9");
export const cloth = material("cloth", "#3f63b5");
export const wood = material("wood", "#8a5a33");
export const iron = material("iron", "#b5482f");
export const gold = material("gold", "#f5c132", true);
export const flame = material("flame", "#ff8a2a", true);
export const green = material("entrance", "#3ecf7a", true);
export const violet = material("exit", "#a76bff", true);
export const trim = material("trim", "#c4bed2");
export const tread = material("tread", "#b9ab96");
export const dark = material("dark", "#26232f");
export const plank = material("plank", "#b98a55");
export const crimson = material("crimson", "#9c2f3c");
export const paper = material("paper", "#efe6cf");
