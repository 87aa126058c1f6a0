import { z } from "zod";
import { InputError } from "../errors/input-error.ts";
import { didYouMean } from "../errors/suggestion.ts";
import type { CompiledKit } from "../kit/compile.ts";
import type { Kit, Module } from "../kit/kit.ts";
import type { VariantTest } from "../solver/propagators/restrict.ts";

const names = z.union([z.string(), z.array(z.string()).min(1)]);

export const selectorFields = {
  module: names.optional().describe("Modules by name, in all their variants"),
  tag: names.optional().describe("Modules by tag"),
};

export const selectorSchema = z.strictObject(selectorFields);
/** Picks modules by name or by tag. */
export type Selector = z.infer<typeof selectorSchema>;

export interface VariantSelection {
  /** Passes the variant of every cell that a selected module covers. */
  readonly covers: VariantTest;
  /** Passes only the variant of each module's anchor, so that a large module counts once. */
  readonly anchors: VariantTest;
  readonly description: string;
}

/** Throws an `InputError` for a name or a tag that the kit lacks. */
export function select(
  { module = [], tag = [] }: Selector,
  { kit, variants }: CompiledKit,
): VariantSelection {
  const [modules, tags] = [[module].flat(), [tag].flat()];
  if (modules.length + tags.length === 0) throw new InputError('Name a "module" or a "tag".');
  for (const name of modules) expectModule(name, kit);
  for (const name of tags) expectTag(name, kit);
  const chosen = variants.map(
    ({ module }) => modules.includes(module.name) || module.tags.some((own) => tags.includes(own)),
  );
  return {
    covers: (variant) => chosen[variant],
    anchors: (variant) => chosen[variant] && variants[variant].part === 0,
    description: describeNames([...modules, ...tags]),
  };
}

/** For a message: `"wall" or "door"`. */
export function describeNames(names: string | readonly string[]): string {
  return [names]
    .flat()
    .map((name) => JSON.stringify(name))
    .join(" or ");
}

export function expectModule(name: string, kit: Kit): Module {
  const found = kit.modules.find((module) => module.name === name);
  if (found) return found;
  const known = kit.modules.map((module) => module.name);
  throw new InputError(`The kit has no module ${JSON.stringify(name)}.${didYouMean(name, known)}`);
}

export function expectTag(name: string, kit: Kit): void {
  if (kit.modules.some(({ tags }) => tags.includes(name))) return;
  const known = kit.modules.flatMap(({ tags }) => tags);
  throw new InputError(`The kit has no module tagged ${JSON.stringify(name)}.${didYouMean(name, known)}`);
}

export function expectSocket(name: string, { sockets }: Kit): void {
  if (!sockets.has(name))
    throw new InputError(`The kit has no socket ${JSON.stringify(name)}.${didYouMean(name, sockets.keys())}`);
}
