import type { Kit, Module } from "../../index.ts";
import { titled } from "../wording.ts";
import { measureCover } from "./module-cover.ts";

/** Modules that are for the same thing. */
interface ModuleGroup {
  readonly title: string;
  readonly modules: readonly Module[];
}

const ORDER = [
  "Floors",
  "Stairs",
  "Doors",
  "Cover",
  "Markers",
  "Walls",
  "Buildings",
  "Solid",
  "Other parts",
  "Props",
  "Empty",
];

/** A module with one of these words among its tags, or else in its name, is in that group. The first that fits wins. */
const WORDS: Readonly<Record<string, readonly string[]>> = {
  Markers: ["spawn", "objective", "entrance", "exit", "key", "flag", "loot"],
  Stairs: ["stairs", "stair", "steps", "ramp", "slope", "ladder", "shaft"],
  Doors: ["door", "doorway", "gate", "arch", "choke"],
  Cover: ["cover"],
  Walls: ["wall", "partition", "rampart", "fence"],
  Buildings: ["house", "building", "tower", "roof"],
};

/** A group of more modules than this is split by the kit's categories, if it has any. */
const LARGE_GROUP = 40;
/** As shares of a cell: how much a floor has to stand on, and how much a solid fills. */
const [MIN_OPEN_SHARE, MIN_SOLID_SHARE] = [0.25, 0.5];

/** Sorts modules by what they are for, from their tags and names, and where those say nothing, from their shapes. */
export function groupModules(kit: Kit, modules: readonly Module[]): ModuleGroup[] {
  const purposes = new Map(modules.map((module) => [module, purposeOf(kit, module)]));
  const titles = [...new Set([...ORDER.slice(0, -2), ...purposes.values(), ...ORDER])];
  return titles.flatMap((title) => {
    const own = modules.filter((module) => purposes.get(module) === title);
    const categories = [...new Set(own.map(({ category }) => category))];
    if (own.length <= LARGE_GROUP || categories.length < 2)
      return own.length > 0 ? { title, modules: own } : [];
    return categories.map((category) => ({
      title: category === undefined ? title : `${title}: ${category}`,
      modules: own.filter((module) => module.category === category),
    }));
  });
}

function purposeOf(kit: Kit, module: Module): string {
  const { name, tags, category, pass, prop, mesh } = module;
  if (prop || pass !== undefined) return "Props";
  if (mesh.length === 0) return "Empty";
  const named = (words: readonly string[]): string | undefined =>
    Object.keys(WORDS).find((title) => WORDS[title].some((word) => words.includes(word)));
  const nameWords = name
    .replace(/([a-z])([A-Z])/g, "$1 $2")
    .toLowerCase()
    .split(/[^a-z]+/);
  const purpose = named(tags) ?? named([...nameWords, category ?? ""]);
  if (purpose) return purpose;
  // The tiles of a map are all ground, and differ in their terrain.
  if (category !== undefined && kit.analysis?.layout === "flat") return titled(category);
  // Its modules are floors by definition, or sketches whose shape says nothing.
  if (kit.buildings || kit.parts) return "Floors";
  const { open, covered } = measureCover(kit, module);
  return open >= MIN_OPEN_SHARE ? "Floors" : covered >= MIN_SOLID_SHARE ? "Solid" : "Other parts";
}
