import type { GLTF } from "@gltf-transform/core";

/** One of a glTF file's lists, which holds equal entries once. */
export class DistinctList<Item> {
  readonly items: Item[] = [];
  readonly #indices = new Map<string, number>();

  /** Returns the item's index. */
  add(item: Item): number {
    const key = JSON.stringify(item);
    const index = this.#indices.get(key) ?? this.items.push(item) - 1;
    this.#indices.set(key, index);
    return index;
  }
}

/** Lists an extension as used, and as required too if `list` says so. */
export function declareExtension(
  json: GLTF.IGLTF,
  name: string,
  list: "extensionsUsed" | "extensionsRequired" = "extensionsUsed",
): void {
  for (const key of ["extensionsUsed", list] as const) json[key] = [...new Set([...(json[key] ?? []), name])];
}
