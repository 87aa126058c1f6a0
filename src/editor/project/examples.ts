import { basename } from "pathe";
import type { Contents, Source } from "./project.ts";

const urls = import.meta.glob<string>(["../../../scenes/**/*", "../../../assets/**/*", "!**/modelling/**"], {
  eager: true,
  query: "?url",
  import: "default",
});

/** The bundled scenes and kits, by their paths in the package. */
export const EXAMPLE_FILES: Contents = new Map(
  Object.entries(urls).map(([path, url]) => [path.replaceAll("../", ""), new URL(url, location.href).href]),
);

export const FIRST_EXAMPLE = "scenes/arena.json";

/** The strip has room for only a few, so the playable levels come first. */
const LEADING = ["arena", "classic", "dungeon", "walkways"];
const rankOf = ({ name }: Source): number =>
  LEADING.includes(name) ? LEADING.indexOf(name) : LEADING.length;

export const EXAMPLES: readonly Source[] = [...EXAMPLE_FILES.keys()]
  .filter((path) => /^scenes\/[^/]+\.json$/.test(path))
  .map((path): Source => ({ id: path, name: basename(path, ".json"), kind: "example" }))
  .sort((a, b) => rankOf(a) - rankOf(b) || a.name.localeCompare(b.name));
