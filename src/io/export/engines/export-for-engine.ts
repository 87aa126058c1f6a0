import { Vector3 } from "three";
import { mergeParts } from "../../../kit/geometry/merge-parts.ts";
import { type Batch, hasProperties, placementMatrix } from "../../../level/batches.ts";
import { bodyOf, toLocalNodes } from "../../../level/node-tree.ts";
import type { Level, Placement } from "../../../level/placements.ts";
import { buildNavmesh, type Navmesh, WALK_END_TAGS } from "../../../navigation/navmesh.ts";
import { collectSolids, type Solid } from "../../../navigation/triangles.ts";
import { groupBy } from "../../../util/grouping.ts";
import { batchOfEachPlacement, levelExtras, listMarkerNodes, placementExtras } from "../contents.ts";
import { reachedPolygons } from "../export-navmesh.ts";
import { GltfBuilder } from "../gltf-builder.ts";
import type { PlainNode } from "../gltf-nodes.ts";
import { triangulateNavmesh } from "../navmesh-triangles.ts";
import { checkNodeCount, childNodes, nodeTransformOf } from "../placement-nodes.ts";
import type { Engine, EngineFile } from "./engines.ts";
import { UniqueNames } from "./names.ts";
import { type BareMesh, invisiblePart, weld } from "./surface.ts";

/** A .glb with the level's meshes, collision and navigation, named as the engine's importer wants them. */
export async function exportForEngine(level: Level, engine: Engine, navmesh?: Navmesh): Promise<Uint8Array> {
  const { name, agent } = level.kit;
  const builder = new GltfBuilder();
  const file: EngineFile = { builder, names: new UniqueNames(), agent };
  builder.addScene(name, { ...levelExtras(level), agent });

  const placed = placementNodes(level, engine, file);
  const rooms = [...groupBy(placed, ({ room }) => room)].map(([room, members]) => ({
    name: file.names.take(room === undefined ? "modules" : `room_${room}_modules`),
    children: members.map(({ node }) => node),
  }));
  const markers = listMarkerNodes(level).map(
    ({ name, position, cell, extras }): PlainNode => ({
      name: file.names.takeInCell(name, cell),
      translation: [...position],
      extras,
    }),
  );
  const walkable = level.topology
    ? undefined
    : walkableSurface(level, navmesh ?? (await buildNavmesh(level)));
  const nodes = [
    ...rooms,
    ...(markers.length > 0 ? [{ name: file.names.take("markers"), children: markers }] : []),
    ...(walkable?.indices.length ? [engine.navigation(walkable, file)] : []),
  ];
  // glTF does not allow an empty list of nodes, so an empty level gets a placeholder.
  return builder.toGlb(nodes.length > 0 ? nodes : [{ name: "modules" }]);
}

function walkableSurface(level: Level, navmesh: Navmesh): BareMesh {
  return triangulateNavmesh(navmesh.polygons, [...reachedPolygons(level, navmesh)]);
}

function placementNodes(
  level: Level,
  engine: Engine,
  file: EngineFile,
): { room?: string; node: PlainNode }[] {
  const batchOf = batchOfEachPlacement(level);
  const batches = [...new Set(batchOf.map(([, batch]) => batch))];
  checkNodeCount(batchOf.reduce((sum, [, { module }]) => sum + 1 + (module.nodes?.length ?? 0), 0));
  const solids = new Map(collectSolids(level).map((solid) => [shownKey(solid.placement), solid]));
  // Every mesh is named before any hull is, since a hull's name depends on those.
  const meshNames = batches.map(({ name }) => file.names.take(engine.meshName(name)));
  return batches.flatMap((batch, at) => {
    const solid = solids.get(shownKey(batch.placements[0]));
    return batchNodes(level, batch, meshNames[at], solid && localSurface(level, solid), engine, file);
  });
}

function batchNodes(
  level: Level,
  batch: Batch,
  meshName: string,
  surface: BareMesh | undefined,
  engine: Engine,
  file: EngineFile,
): { room?: string; node: PlainNode }[] {
  const { builder, names } = file;
  const { module, placements } = batch;
  const content = batch.content();
  const body = mergeParts(bodyOf(content, "marked"));
  const isBlockerOnly = engine.collidesByMesh && surface && body.length === 0;
  const mesh = builder.mesh(meshName, isBlockerOnly ? [invisiblePart(surface)] : body) ?? undefined;
  const isLandmark = module.tags.some((tag) => WALK_END_TAGS.includes(tag));
  if (!mesh && !surface && !hasProperties(batch) && !isLandmark) return [];

  const children = childNodes(builder, toLocalNodes(content, "marked"), (name) =>
    names.take(engine.meshName(name)),
  );
  const collision = surface && engine.collision(surface, meshName, file);
  return placements.map((placement, at) => {
    // Where collision goes by the mesh, the first node carries it, and has the mesh's name for importers that read that.
    const isCarrier = engine.collidesByMesh && at === 0 && mesh !== undefined;
    const name = isCarrier ? meshName : names.takeInCell(module.name, placement.cell);
    const colliders = collision && (isCarrier || !engine.collidesByMesh) ? collision(name) : [];
    const named = (child: PlainNode): PlainNode => ({
      ...child,
      name: names.takeInCell(child.name ?? "node", placement.cell),
      children: child.children?.map(named),
    });
    const node: PlainNode = {
      name,
      mesh,
      ...nodeTransformOf(level, placement),
      extras: placementExtras(placement, module),
      children: [...children.map(named), ...colliders],
    };
    return { room: placement.room, node };
  });
}

/** Parts are worked out anew for each list of them, so the same part is not always the same object. */
function shownKey({ module, cell, turns, mirrored, pass, offset, angle }: Placement): string {
  return JSON.stringify([module, cell, turns, mirrored, pass, offset, angle]);
}

/** The triangles that the navmesh was built from, in the space of the placement's mesh. */
function localSurface(level: Level, { shape: { triangles }, origin, placement }: Solid): BareMesh {
  const toLocal = placementMatrix(level, placement).invert();
  const offset = new Vector3(...origin);
  return weld(
    Array.from({ length: triangles.length / 3 }, (_, at) =>
      new Vector3()
        .fromArray(triangles, 3 * at)
        .add(offset)
        .applyMatrix4(toLocal),
    ),
  );
}
