export { allowedAtBorder } from "./borders.ts";
export { type CompiledKit, compileKit } from "./compile.ts";
export type { Agent, Borders, Exclusion, Kit, Module, ModuleCell, Socket } from "./kit.ts";
export type { Material, Mesh, MeshPart, Model, Texture } from "./mesh.ts";
export type { Orientation } from "./orientation.ts";
export { coveredCells, type Fault, type Level, originOf, type Placement } from "./placements.ts";
export type { Variant } from "./variants.ts";
