import { didYouMean } from "../../errors/suggestion.ts";
import type { Kit } from "../kit.ts";
import type { KitSource } from "../source.ts";

/** What a kit file may say about a kit whose rules come from an example. */
const KIT_KEYS = ["$schema", "format", "version", "name", "example", "learn", "agent", "size", "modules"];
const MODULE_KEYS = ["name", "weight", "tags", "category", "data"];

/** The kit of a tile set or an example, with what the document adds to it. */
export function amendLearned(learned: Kit, { document, files, fail }: KitSource): Kit {
  const names = new Set(learned.modules.map(({ name }) => name));
  const entries = new Map(document.modules?.map((entry) => [entry.name, entry]));
  document.modules?.forEach(({ name }, index) => {
    if (!names.has(name))
      fail(
        ["modules", index, "name"],
        `module ${JSON.stringify(name)} is not in the example.${didYouMean(name, names)}`,
      );
  });
  const unknownKeys = (values: object, known: string[]): string[] =>
    Object.entries(values).flatMap(([key, value]) =>
      value === undefined || known.includes(key) ? [] : [key],
    );
  const ignored = new Set([
    // Every tile of an example is a module anyway.
    ...unknownKeys(document, document.kind === "modules" ? [...KIT_KEYS, "kind"] : KIT_KEYS),
    ...[...entries.values()].flatMap((entry) => unknownKeys(entry, MODULE_KEYS)),
  ]);
  return {
    ...learned,
    name: document.name ?? learned.name,
    agent: { ...learned.agent, ...document.agent },
    modules: learned.modules.map((module) => {
      const entry = entries.get(module.name);
      if (!entry) return module;
      const { weight = module.weight, tags = module.tags, category = module.category } = entry;
      return {
        ...module,
        weight,
        tags,
        ...(category && { category }),
        ...(entry.data && { data: entry.data }),
      };
    }),
    ...(document.size && { defaultSize: document.size }),
    files,
    warnings: [
      ...learned.warnings,
      ...[...ignored].map((key) => `"${key}" applies only to kits of meshes, and is ignored.`),
    ],
  };
}
