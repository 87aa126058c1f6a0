import type { Kit, Module } from "../kit/kit.ts";
import { showBuildings } from "./buildings/show-buildings.ts";
import { assembleParts } from "./parts/assemble.ts";
import type { Shown } from "./parts/placed-part.ts";
import type { Level, Placement } from "./placements.ts";

/** A level's parts in a form that can be posted without its kit: a module of the kit is given by its index. */
export type PostedParts = readonly { readonly module: Module | number; readonly placement: Placement }[];

/** The parts of a level, and the level as it was when they were worked out. */
interface KnownParts {
  readonly level: Level;
  readonly parts: readonly Shown[];
}

const withoutSketch = new WeakMap<Module, Module>();
/** By a level's placements, since a scene and the levels that are made of it share those. */
const knownParts = new WeakMap<readonly Placement[], KnownParts>();

/**
 * All that a level shows: its placements in their order, and then the parts of its buildings or of its composed
 * modules, which themselves show nothing. Placements of modules that the kit does not have are left out.
 */
export function listShown(level: Level): Shown[] {
  const { kit, placements } = level;
  const modules = new Map(
    kit.modules.map((module) => [module.name, kit.parts ? hideIfComposed(module) : module]),
  );
  const shown: Shown[] = [];
  for (const placement of placements) {
    const module = modules.get(placement.module);
    if (module) shown.push({ module, placement });
  }
  return shown.concat(partsOf(level));
}

/** For `importParts` on another thread. Post them in one message with the placements, which they refer to. */
export function exportParts(level: Level): PostedParts {
  const indices = new Map(partModulesOf(level.kit).map((module, at) => [module, at]));
  return partsOf(level).map(({ module, placement }) => ({
    module: indices.get(module) ?? module,
    placement,
  }));
}

/** Saves this thread the work of building the level's houses and walls. */
export function importParts(level: Level, posted: PostedParts): void {
  const modules = partModulesOf(level.kit);
  const parts = posted.map(({ module, placement }) => ({
    module: typeof module === "number" ? modules[module] : module,
    placement,
  }));
  if (parts.length > 0) rememberParts(level, parts);
}

/** The modules at any depth of a kit's parts or buildings, in an order that is the same for every copy of the kit. */
function partModulesOf({ parts, buildings }: Kit): Module[] {
  const findIn = (value: unknown): Module[] => {
    if (typeof value !== "object" || value === null) return [];
    return "mesh" in value ? [value as Module] : Object.values(value).flatMap(findIn);
  };
  return findIn([parts, buildings]);
}

function partsOf(level: Level): readonly Shown[] {
  const known = knownParts.get(level.placements);
  if (known && isSameLevel(known.level, level)) return known.parts;
  const { buildings, parts } = level.kit;
  if (buildings) return rememberParts(level, showBuildings(level, buildings));
  return parts ? rememberParts(level, assembleParts(level, parts).parts) : [];
}

function rememberParts(level: Level, parts: readonly Shown[]): readonly Shown[] {
  // The list is copied, so that a program which changes its own in place gets new parts.
  knownParts.set(level.placements, { level: { ...level, placements: [...level.placements] }, parts });
  return parts;
}

function isSameLevel(a: Level, b: Level): boolean {
  return (
    a.kit === b.kit &&
    `${a.size}` === `${b.size}` &&
    a.topology === b.topology &&
    a.roomGraph === b.roomGraph &&
    a.placements.length === b.placements.length &&
    a.placements.every((placement, at) => placement === b.placements[at])
  );
}

function hideIfComposed(module: Module): Module {
  if (module.pass) return module;
  const hidden = withoutSketch.get(module) ?? { ...module, mesh: [], nodes: undefined };
  withoutSketch.set(module, hidden);
  return hidden;
}
