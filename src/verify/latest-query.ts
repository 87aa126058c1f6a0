import type { Kit } from "../kit/kit.ts";
import { type Level, levelOf, type Placement } from "../level/placements.ts";
import { navmeshOf } from "../navigation/navmesh.ts";
import { strictGraphOf } from "../navigation/span-graph.ts";
import type { TilesAhead } from "../navigation/tiles-ahead.ts";
import type { Vec3 } from "../topology/space.ts";
import { copyData, isSameData } from "../util/objects.ts";
import { LevelQuery } from "./level-query.ts";

const latest = new WeakMap<Kit, { input: unknown; query: LevelQuery }>();

/**
 * Builds the level's navmesh, with the floor of `cells` on it. The latest query for each kit is kept, since a
 * designer who tunes requirements checks the same placements again and again.
 */
export async function queryOf(level: Level, cells: readonly Vec3[], ahead?: TilesAhead): Promise<LevelQuery> {
  const { kit, size, placements, roomGraph } = level;
  const input = { size, placements, roomGraph, cells, agent: kit.agent };
  const known = latest.get(kit);
  if (known && isSameData(known.input, input)) return known.query;
  // The query outlives this call, so it gets a copy that the caller cannot change.
  const copy = {
    ...copyData({ ...input, placements: [] }),
    placements: copyPlacements(placements, known?.query.level.placements),
  };
  const graph = strictGraphOf(levelOf(kit, copy));
  if (ahead) graph.buildAhead(ahead);
  const query = new LevelQuery(graph.level, await navmeshOf(graph, cells), graph);
  latest.set(kit, { input: copy, query });
  return query;
}

/** An edit leaves most placements as they were, and their earlier copies will do. */
function copyPlacements(placements: readonly Placement[], earlier: readonly Placement[] = []): Placement[] {
  return placements.map((placement, at) =>
    isSameData(placement, earlier[at]) ? earlier[at] : copyData(placement),
  );
}
