export { type CountOptions, countCells } from "./count.ts";
export { restrictCells, type VariantTest } from "./restrict.ts";
