import type { Material } from "../../kit/mesh.ts";
import type { Level } from "../../level/placements.ts";
import { type Navmesh, toDetour } from "../../navigation/navmesh.ts";
import { destroy, loadRecast, withRecastMemory } from "../../navigation/recast.ts";
import { LevelQuery } from "../../verify/level-query.ts";
import { levelExtras } from "./contents.ts";
import { GltfBuilder } from "./gltf-builder.ts";
import { triangulateNavmesh } from "./navmesh-triangles.ts";

const REACHABLE: Material = { name: "navmesh", colour: [0.02, 0.48, 0.62, 1], unlit: true };
const UNREACHABLE: Material = { name: "unreachable", colour: [0.3, 0.3, 0.3, 1], unlit: true };

/** The tile set that RecastDemo saves, and that recast-navigation's `importNavMesh` reads. */
export async function exportDetour(navmesh: Navmesh): Promise<Uint8Array> {
  const [recast, detour] = await Promise.all([loadRecast(), toDetour(navmesh)]);
  return withRecastMemory((keep) => recast.exportNavMesh(keep(detour, destroy)));
}

/** What can be reached from a spawn or an entrance, or all if the level has neither. */
export function reachedPolygons(level: Level, navmesh: Navmesh): Set<number> {
  const reached = new LevelQuery(level, navmesh).reachableByPlayers();
  return reached.size > 0 ? reached : new Set(navmesh.polygons.keys());
}

/** A .glb with two nodes: the `reachedPolygons`, and the rest. */
export function exportNavmeshGlb(level: Level, navmesh: Navmesh): Promise<Uint8Array> {
  const reached = reachedPolygons(level, navmesh);
  const builder = new GltfBuilder();
  builder.addScene(level.kit.name, levelExtras(level));
  const nodes = [REACHABLE, UNREACHABLE].map((material) => {
    const members = [...navmesh.polygons.keys()].filter((at) => reached.has(at) === (material === REACHABLE));
    const { name } = material;
    const part = { name, material, ...triangulateNavmesh(navmesh.polygons, members) };
    return { name, mesh: builder.mesh(name, [part]) ?? undefined };
  });
  return builder.toGlb(nodes);
}
