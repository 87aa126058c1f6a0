import { z } from "zod";
import { InputError } from "../../errors/input-error.ts";
import { didYouMean } from "../../errors/suggestion.ts";
import type { CompiledKit } from "../../kit/compile.ts";
import type { Kit, Module } from "../../kit/kit.ts";

const word = z.string().min(1);
export const namesSchema = z.union([word, z.array(word).min(1).readonly()]);
/** Modules by their name, category or tag. */
export type Names = z.infer<typeof namesSchema>;

/** A module that states no category has one of its own, named after it. */
export function categoryOf({ category, name }: Module): string {
  return category ?? name;
}

/** The categories that a region's table can name. */
export function categoriesOf(kit: Kit): string[] {
  return [...new Set(kit.modules.filter(({ pass }) => !pass).map(categoryOf))];
}

/** The variants of the modules with any of these names, categories or tags. */
export function variantsNamed(names: Names, { kit, variants }: CompiledKit): number[] {
  const [wanted, known] = [[names].flat(), kit.modules.flatMap(namesOf)];
  const unknown = wanted.find((name) => !known.includes(name));
  if (unknown !== undefined) {
    throw new InputError(
      `The kit has no module, category or tag ${JSON.stringify(unknown)}.${didYouMean(unknown, known)}`,
    );
  }
  return [...variants.keys()].filter((variant) =>
    namesOf(variants[variant].module).some((name) => wanted.includes(name)),
  );
}

function namesOf(module: Module): string[] {
  return [module.name, categoryOf(module), ...module.tags];
}
