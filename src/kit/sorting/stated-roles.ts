import { didYouMean } from "../../errors/suggestion.ts";
import type { KitDocument } from "../document.ts";
import type { KitSource } from "../source.ts";
import { lookUpByName, matchesPattern } from "./model-names.ts";
import type { Role } from "./roles.ts";

/** The role that the kit file gives a model, outright or by listing it as a module or a prop. */
export function findStatedRole({ roles, props, modules }: KitDocument, name: string): Role | undefined {
  const entry = modules?.find((module) => module.name === name);
  if (entry) return entry.skip ? "none" : "tile";
  const prop = lookUpByName(props, name);
  return lookUpByName(roles, name) ?? (prop && (prop.place === "hung" ? "wall-prop" : "prop"));
}

/** Throws for a key of "roles" or "props" that names no model, since it is probably misspelt. */
export function checkStatedRoles({ document, models, fail }: KitSource): void {
  const names = models.map(({ name }) => name);
  for (const key of ["roles", "props"] as const) {
    for (const pattern of Object.keys(document[key] ?? {})) {
      if (names.some((name) => matchesPattern(pattern, name))) continue;
      const hint = didYouMean(pattern, names);
      fail([key, pattern], `${key}: there is no model called ${JSON.stringify(pattern)}.${hint}`);
    }
  }
}
