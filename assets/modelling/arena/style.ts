import { about, box, material, type Solid } from "../solids.ts";

/** Half a cell's side, a storey's height, and the height of a storey's floor, in metres. */
export const HALF = 2;
export const STOREY = 3;
export const FLOOR = 0.2;
/** How far walls stand inside their cell. Sills and beams use that room, so the socket shows only the ground. */
export const INSET = 0.16;
/** How far anything may reach from a cell's centre and stay out of its sockets. */
export const REACH = HALF - 0.03;

export const PAINT = {
  sand: material("sand", "#dcbf8a"),
  dust: material("dust", "#cfaf78"),
  paving: material("paving", "#e6d9bd"),
  tileA: material("red tile", "#d68d69"),
  tileB: material("blue tile", "#9dbcbd"),
  stone: material("stone", "#ad9777"),
  rampart: material("rampart", "#b98956"),
  trim: material("trim", "#f1e4c8"),
  roof: material("roof", "#c7b296"),
  wood: material("wood", "#75492c"),
  crate: material("crate", "#bd8a4a"),
  shade: material("shade", "#32262a"),
  teal: material("teal", "#2b8a8f"),
  blue: material("blue", "#2d62ae"),
  red: material("red", "#c43d2b"),
  linen: material("linen", "#f7f0e0"),
  clay: material("clay", "#b45f38"),
  leaf: material("leaf", "#4b8f3c"),
  water: material("water", "#49b4cf"),
  gold: material("gold", "#e8b02f"),
};

export const PLASTERS = {
  ochre: material("ochre plaster", "#e3ab56"),
  white: material("white plaster", "#f6efe2"),
  rose: material("rose plaster", "#cf7f63"),
};

export function slab(): Solid {
  return box(PAINT.sand, about(HALF), [0, FLOOR], about(HALF));
}
