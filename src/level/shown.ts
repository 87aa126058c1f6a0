import type { Module } from "../kit/kit.ts";
import { showBuildings } from "./buildings/show-buildings.ts";
import { assembleParts } from "./parts/assemble.ts";
import type { Shown } from "./parts/placed-part.ts";
import type { Level } from "./placements.ts";

const withoutSketch = new WeakMap<Module, Module>();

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
  if (kit.buildings) return shown.concat(showBuildings(level, kit.buildings));
  return kit.parts ? shown.concat(assembleParts(level, kit.parts).parts) : shown;
}

function hideIfComposed(module: Module): Module {
  if (module.pass) return module;
  const hidden = withoutSketch.get(module) ?? { ...module, mesh: [], nodes: undefined };
  withoutSketch.set(module, hidden);
  return hidden;
}
