import type { Material, MeshPart } from "../../kit/mesh.ts";
import type { Level } from "../../level/placements.ts";
import { type Navmesh, toDetour } from "../../navigation/navmesh.ts";
import type { Polygon } from "../../navigation/polygon.ts";
import { destroy, loadRecast, withRecastMemory } from "../../navigation/recast.ts";
import { LevelQuery } from "../../verify/level-query.ts";
import { levelExtras } from "./contents.ts";
import { GltfBuilder } from "./gltf-builder.ts";

const REACHABLE: Material = { name: "navmesh", colour: [0.02, 0.48, 0.62, 1], unlit: true };
const UNREACHABLE: Material = { name: "unreachable", colour: [0.3, 0.3, 0.3, 1], unlit: true };

/** The tile set that RecastDemo saves, and that recast-navigation's `importNavMesh` reads. */
export async function exportDetour(navmesh: Navmesh): Promise<Uint8Array> {
  const [recast, detour] = await Promise.all([loadRecast(), toDetour(navmesh)]);
  return withRecastMemory((keep) => recast.exportNavMesh(keep(detour, destroy)));
}

/** A .glb with two nodes: what can be reached from a spawn or an entrance (all, if there is none), and the rest. */
export function exportNavmeshGlb(level: Level, navmesh: Navmesh): Promise<Uint8Array> {
  const reached = new LevelQuery(level, navmesh).reachableByPlayers();
  const isReached = (polygon: number): boolean => reached.size === 0 || reached.has(polygon);
  const builder = new GltfBuilder();
  const scene = builder.document.createScene(level.kit.name).setExtras(levelExtras(level));
  builder.document.getRoot().setDefaultScene(scene);
  const nodes = [REACHABLE, UNREACHABLE].map((material) => {
    const polygons = navmesh.polygons.filter((_, at) => isReached(at) === (material === REACHABLE));
    const { name } = material;
    return { name, mesh: builder.mesh(name, [triangulatePolygons(polygons, material)]) ?? undefined };
  });
  return builder.toGlb(nodes);
}

/** Triangle fans with equal vertices merged, since pathfinding libraries find neighbours by shared vertices. */
function triangulatePolygons(polygons: readonly Polygon[], material: Material): MeshPart {
  const numbers = new Map<string, number>();
  const positions: number[] = [];
  const indices = polygons.flatMap(({ vertices }) => {
    const corners = vertices.map((vertex) => {
      const number = numbers.get(vertex.join()) ?? positions.push(...vertex) / 3 - 1;
      numbers.set(vertex.join(), number);
      return number;
    });
    return corners.slice(2).flatMap((last, at) => [corners[0], corners[at + 1], last]);
  });
  return {
    name: material.name,
    material,
    positions: new Float32Array(positions),
    indices: new Uint32Array(indices),
  };
}
