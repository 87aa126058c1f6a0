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
  sand: material("sand", "#f0d9a8"),
  dust: material("dust", "#e0c592"),
  paving: material("paving", "#f3ead6"),
  tileA: material("red tile", "#e09a78"),
  tileB: material("blue tile", "#9cc6cc"),
  stone: material("stone", "#bfab8e"),
  rampart: material("rampart", "#cfa577"),
  trim: material("trim", "#f7edd8"),
  roof: material("roof", "#b39a86"),
  wood: material("wood", "#86593a"),
  crate: material("crate", "#cf9f62"),
  shade: material("shade", "#4a3a3c"),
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
  ochre: material("ochre plaster", "#edc27e"),
  white: material("white plaster", "#fbf6ec"),
  rose: material("rose plaster", "#de9a7f"),
};

export function slab(): Solid {
  return box(PAINT.sand, about(HALF), [0, FLOOR], about(HALF));
}
