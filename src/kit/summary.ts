import type { Face, Vec3 } from "../topology/space.ts";
import type { Agent } from "./agent.ts";
import type { Analysis } from "./analysis.ts";
import { type CellShapeName, cellShapeOf } from "./cell-shape.ts";
import { type Diagnosis, diagnoseKit } from "./diagnosis/diagnose.ts";
import { type Borders, cellsOf, INSIDE, type Kit, type ModuleCell } from "./kit.ts";
import type { Prop } from "./props/prop.ts";
import { listVariants } from "./variants.ts";

/** A kit without its meshes, and with its diagnosis: what `levelwave kit --json` prints. */
export interface KitSummary {
  readonly name: string;
  /** Only where it is not square. */
  readonly cell?: CellShapeName;
  readonly cellSize: Vec3;
  readonly agent: Agent;
  readonly analysis?: Omit<Analysis, "outlines" | "oneWay">;
  readonly modules: readonly ModuleSummary[];
  /** The unordered pairs of sockets that may face each other. */
  readonly fits: readonly (readonly [string, string])[];
  readonly borders: Borders;
  readonly diagnosis: Diagnosis;
  readonly warnings: readonly string[];
}

export interface ModuleSummary {
  readonly name: string;
  readonly tags: readonly string[];
  readonly category?: string;
  readonly pass?: string;
  readonly prop?: Prop;
  readonly raisedFrom?: string;
  readonly weight: number;
  readonly variants: number;
  /** For a large module, each face's socket is that of the first cell that has this face on the outside. */
  readonly sockets: Readonly<Record<Face, string>>;
  /** Only for a large module. */
  readonly cells?: readonly ModuleCell[];
}

export function summariseKit(kit: Kit): KitSummary {
  const { name, cell, cellSize, agent, borders, warnings } = kit;
  const modules = kit.modules.map((module): ModuleSummary => {
    const cells = cellsOf(module);
    const outer = (cellShapeOf(kit).faces as Face[]).map((face) => [
      face,
      cells.find(({ sockets }) => sockets[face] !== INSIDE)?.sockets[face],
    ]);
    return {
      name: module.name,
      tags: module.tags,
      category: module.category,
      pass: module.pass,
      prop: module.prop,
      raisedFrom: module.raisedFrom,
      weight: module.weight,
      variants: listVariants(module, kit).length / cells.length,
      sockets: Object.fromEntries(outer),
      cells: module.otherCells && cells,
    };
  });
  const fits = [...kit.sockets].flatMap(([socket, { fits }]) =>
    [...fits].filter((other) => socket <= other).map((other) => [socket, other] as const),
  );
  const analysis = kit.analysis && withoutOutlines(kit.analysis);
  return {
    name,
    cell,
    cellSize,
    agent,
    analysis,
    modules,
    fits,
    borders,
    diagnosis: diagnoseKit(kit),
    warnings,
  };
}

function withoutOutlines({
  outlines: _outlines,
  oneWay: _oneWay,
  ...rest
}: Analysis): KitSummary["analysis"] {
  return rest;
}
