import type { SolverSettings } from "../solver/settings.ts";
import type { Face, Vec3 } from "../topology/space.ts";
import type { Agent } from "./agent.ts";
import type { Analysis } from "./analysis.ts";
import type { BuildingSet } from "./buildings/building-set.ts";
import type { CellShapeName } from "./cell-shape.ts";
import type { Module, ModuleCell } from "./module.ts";
import type { PartSet } from "./parts/part-set.ts";

export type { Module, ModuleCell };

/** What a module shows on one face. Sockets refer to each other by name. */
export interface Socket {
  /** The sockets that may face this one. Always mutual. */
  readonly fits: ReadonlySet<string>;
  /** What it becomes when its module is mirrored: itself, unless it is handed. */
  readonly mirrored: string;
  /** What it becomes on a top or bottom face after a quarter turn. */
  readonly turned: string;
}

/** The socket of a face between two cells of one module. It fits nothing: separate rules join those cells. */
export const INSIDE = "(inside)";

/** Two modules that may not be neighbours although their sockets fit. */
export interface Exclusion {
  readonly modules: readonly [string, string];
  /** Only across this face of the first module. */
  readonly face?: Face;
}

/** All the cells that a module covers, its anchor first. */
export function cellsOf({ sockets, otherCells = [] }: Module): ModuleCell[] {
  return [{ offset: [0, 0, 0], sockets }, ...otherCells];
}

/** Opposite sides follow each other. Only a hex has "+w" and "-w". */
const SIDE_FACES = ["+x", "-x", "+z", "-z", "+w", "-w"] as Face[];
/** The same, in order round the cell. */
const SIDE_FACES_AROUND = ["+x", "+z", "+w", "-x", "-z", "-w"] as Face[];

/** The sockets around a module's outside, top and bottom left out. */
export function sideSocketsOf(module: Module): string[] {
  const sockets = cellsOf(module).flatMap((cell) => SIDE_FACES.flatMap((face) => cell.sockets[face] ?? []));
  return sockets.filter((socket) => socket !== INSIDE);
}

/** Equal for modules that offer the same sides in the same order, however they are turned. */
export function sideSignature(module: Module): string {
  const { sockets, otherCells } = module;
  if (otherCells) return JSON.stringify(sideSocketsOf(module).sort());
  const around = SIDE_FACES_AROUND.flatMap((face) => sockets[face] ?? []);
  return around
    .map((_, turns) => JSON.stringify([...around.slice(turns), ...around.slice(0, turns)]))
    .sort()[0];
}

/** What lies beyond the level, as sockets of which a module's outer face must fit one. Unset allows all. */
export interface Borders {
  readonly ground?: readonly string[];
  readonly sky?: readonly string[];
  readonly sides?: readonly string[];
}

/** What can be placed. Plain data, so it can be posted to a worker. */
export interface Kit {
  readonly name: string;
  readonly cellSize: Vec3;
  /** Its cells' shape from above, which decides the faces that modules have. @default "square" */
  readonly cell?: CellShapeName;
  readonly agent: Agent;
  readonly modules: readonly Module[];
  readonly sockets: ReadonlyMap<string, Socket>;
  readonly exclusions: readonly Exclusion[];
  /** Set for a kit of parts. Its composed modules are then drawn with these, and their own meshes are sketches. */
  readonly parts?: PartSet;
  /** Set for a kit whose modules are floors, and which fills the cells round them with houses. */
  readonly buildings?: BuildingSet;
  /** A scene may override each of them. */
  readonly borders: Borders;
  /** The size of a level if none is given. */
  readonly defaultSize?: Vec3;
  /** The settings that suit it. A scene may override each of them. */
  readonly solver?: SolverSettings;
  /** Only a kit of meshes has one. */
  readonly analysis?: Analysis;
  /** Every file that it was read from, as its `FileSource` names them. */
  readonly files?: readonly string[];
  /** What was odd about its files, for the user to read. */
  readonly warnings: readonly string[];
}

/** A kit that was built from meshes, and so has an analysis. */
export type AnalysedKit = Kit & { readonly analysis: Analysis };
