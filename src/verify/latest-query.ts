import type { Kit } from "../kit/kit.ts";
import type { Level } from "../level/placements.ts";
import { navmeshOf } from "../navigation/navmesh.ts";
import { strictGraphOf } from "../navigation/span-graph.ts";
import type { Vec3 } from "../topology/space.ts";
import { LevelQuery } from "./level-query.ts";

const latest = new WeakMap<Kit, { key: string; query: LevelQuery }>();

/**
 * Builds the level's navmesh, with the floor of `cells` on it. The latest answers for each kit are kept, since a
 * designer who tunes requirements checks the same placements again and again.
 */
export async function queryOf(level: Level, cells: readonly Vec3[]): Promise<LevelQuery> {
  const { kit, size, placements } = level;
  const key = JSON.stringify({ size, placements, cells, agent: kit.agent });
  const known = latest.get(kit);
  if (known?.key === key) return known.query;
  // The query outlives this call, so it gets a copy that the caller cannot change.
  const copy: Pick<Level, "size" | "placements"> = JSON.parse(key);
  const graph = strictGraphOf({ kit, size: copy.size, placements: copy.placements });
  const query = new LevelQuery(graph.level, await navmeshOf(graph, cells), graph);
  latest.set(kit, { key, query });
  return query;
}
