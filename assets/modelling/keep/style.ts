import { material } from "../solids.ts";

/** Half of the grid's 4 m. */
export const HALF = 2;
export const HEIGHT = 3;
/** The thickness of a floor, whose top is at 0. */
export const SLAB = 0.2;
export const DOORWAY = { half: 0.8, top: 2.3 };

export const stone = material("stone", "#9c9ba3");
export const paleStone = material("pale stone", "#b1afb2");
export const darkStone = material("dark stone", "#878792");
export const mortar = material("mortar", "#6b6a75");
export const trim = material("trim", "#cfc8b9");
export const plinth = material("plinth", "#74737f");
export const flagstone = material("flagstone", "#bcb19c");
export const darkFlagstone = material("dark flagstone", "#aba08d");
export const grout = material("grout", "#7d7469");
export const terracotta = material("terracotta", "#b2674c");
export const oak = material("oak", "#6b4429");
export const plank = material("plank", "#b07f4d");
export const darkPlank = material("dark plank", "#996a3e");
export const iron = material("iron", "#3e414b");
export const brass = material("brass", "#e2b548");
export const steel = material("steel", "#c2cad4");
export const red = material("red", "#a8323a");
export const blue = material("blue", "#33599f");
export const green = material("green", "#3f7d55");
export const linen = material("linen", "#efe6d0");
export const flame = material("flame", "#ffa12e", true);
