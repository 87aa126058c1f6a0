import { groupBy } from "../../../util/grouping.ts";
import { least } from "../../../util/lists.ts";
import { readName, withoutCopyNumber } from "./names.ts";

export const COARSER_LEVELS_LEFT_OUT = "Coarser levels of detail are left out.";

/** A node or a file that has triangles. */
export interface DetailLevel {
  readonly name: string;
  /** Only those of one scope can be levels of one model. */
  readonly scope: string | number;
}

/** Those whose names say that there is a finer level of the same model. A name without a level counts as the finest. */
export function findCoarserLevels<Item extends DetailLevel>(items: readonly Item[]): Item[] {
  const levels = items.map((item) => ({ item, ...readName(item.name) }));
  const models = groupBy(levels, ({ item, plain, collision }) =>
    JSON.stringify([item.scope, withoutCopyNumber(plain).toLowerCase(), collision === "only"]),
  );
  return [...models.values()].flatMap((model) => {
    const finest = least(model.map(({ lod = 0 }) => lod));
    return model.filter(({ lod = 0 }) => lod > finest).map(({ item }) => item);
  });
}
