import { basename } from "pathe";
import type { LazyFiles, ProjectSource } from "./project.ts";

const urls = import.meta.glob<string>(["../../../scenes/**/*", "../../../assets/**/*", "!**/modelling/**"], {
  eager: true,
  query: "?url",
  import: "default",
});

/** The bundled scenes and kits, by their paths in the package. */
export const EXAMPLE_FILES: LazyFiles = new Map(
  Object.entries(urls).map(([path, url]) => [path.replaceAll("../", ""), new URL(url, location.href).href]),
);

export const FIRST_EXAMPLE = "scenes/bomb.json";

/** The playable levels come first in the menu. */
const LISTED_FIRST = ["bomb", "arena", "classic", "dungeon", "walkways"];
const rankOf = ({ name }: ProjectSource): number =>
  LISTED_FIRST.includes(name) ? LISTED_FIRST.indexOf(name) : LISTED_FIRST.length;

export const EXAMPLES: readonly ProjectSource[] = [...EXAMPLE_FILES.keys()]
  .filter((path) => /^scenes\/[^/]+\.json$/.test(path))
  .map((path): ProjectSource => ({ id: path, name: basename(path, ".json"), kind: "example" }))
  .sort((a, b) => rankOf(a) - rankOf(b) || a.name.localeCompare(b.name));
