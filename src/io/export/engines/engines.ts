import { Box3, Vector3 } from "three";
import type { Agent } from "../../../kit/agent.ts";
import type { GltfBuilder } from "../gltf-builder.ts";
import type { PlainNode } from "../gltf-nodes.ts";
import { convexPieces } from "./convex-pieces.ts";
import type { UniqueNames } from "./names.ts";
import { type BareMesh, invisiblePart } from "./surface.ts";

/** The file that is being written. */
export interface EngineFile {
  readonly builder: GltfBuilder;
  readonly names: UniqueNames;
  readonly agent: Agent;
}

/** How a game engine's importer is told of collision and navigation. docs/engines.md gives the sources. */
export interface Engine {
  /** Whether collision belongs to a mesh, and so is given once for all the nodes that show it. */
  readonly collidesByMesh: boolean;
  meshName(module: string): string;
  /** Writes the collision of a mesh. The result makes the nodes that go below a node that shows the mesh. */
  collision(surface: BareMesh, mesh: string, file: EngineFile): (node: string) => PlainNode[];
  navigation(surface: BareMesh, file: EngineFile): PlainNode;
}

function invisibleMesh(builder: GltfBuilder, name: string, surface: BareMesh): PlainNode["mesh"] {
  return builder.mesh(name, [invisiblePart(surface)], { addNormals: false }) ?? undefined;
}

/** An engine that turns a node's triangles into a collider or a navmesh, by the end of the node's name. */
function bySuffix(collider: string, navmesh: string): Engine {
  return {
    collidesByMesh: false,
    // Godot reads suffixes in the names of meshes too, and a module may be called "pillar_col".
    meshName: (module) => `${module}_mesh`,
    collision(surface, name, { builder, names }) {
      const mesh = invisibleMesh(builder, names.take(`${name}_solid`), surface);
      return (node) => [{ name: names.take(`${node}_solid`) + collider, mesh }];
    },
    navigation: (surface, { builder, names }) => ({
      name: names.take("level") + navmesh,
      mesh: invisibleMesh(builder, names.take("walkable"), surface),
    }),
  };
}

export const GODOT = /* @__PURE__ */ bySuffix("-colonly", "-navmesh");

/** Unity's importers give names no meaning. The script in docs/engines.md does. */
export const UNITY = /* @__PURE__ */ bySuffix("_collider", "_navmesh");

/** In metres: the side of a new volume in Unreal's editor. */
const VOLUME_SIDE = 2;
/** Of a slab of collision, as a share of the agent's radius. */
const SLAB_THICKNESS = 1 / 8;

export const UNREAL: Engine = {
  collidesByMesh: true,
  meshName: (module) => `SM_${module}`,
  collision(surface, mesh, { builder, names, agent }) {
    const hulls = convexPieces(surface, SLAB_THICKNESS * agent.radius).map((piece, at): PlainNode => {
      const number = String(at).padStart(2, "0");
      // The hull would go to a mesh of that name, if there were one.
      const name = names.take(`UCX_${mesh}_${names.has(`${mesh}_${number}`) ? `hull${number}` : number}`);
      return { name, mesh: invisibleMesh(builder, name, piece) };
    });
    return () => hulls;
  },
  /** Unreal imports no navmesh, but builds one inside a volume. This node has that volume's place and scale. */
  navigation({ positions }, { names, agent }) {
    const bounds = new Box3().setFromArray(positions).expandByScalar(agent.height);
    return {
      name: names.take("NavMeshBounds"),
      translation: bounds.getCenter(new Vector3()).toArray(),
      scale: bounds.getSize(new Vector3()).divideScalar(VOLUME_SIDE).toArray(),
    };
  },
};
