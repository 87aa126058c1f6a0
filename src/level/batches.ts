import { Matrix4, Quaternion, Vector3 } from "three";
import { cellShapeOf } from "../kit/cell-shape.ts";
import { moveContent } from "../kit/geometry/move-mesh.ts";
import { warpContent } from "../kit/geometry/warp-mesh.ts";
import type { Module } from "../kit/kit.ts";
import type { ModelContent } from "../kit/mesh.ts";
import type { Vec3 } from "../topology/space.ts";
import { checksumOf } from "./checksum.ts";
import type { Shown } from "./parts/placed-part.ts";
import type { Level, Placement } from "./placements.ts";
import { isBent, linksFrom, placedContent, poseOf, positionOf } from "./poses.ts";
import { listShown } from "./shown.ts";

/**
 * The placements that show one and the same mesh. A mirror image is a mesh of its own: a negative scale
 * would turn triangles inside out wherever instances share one winding.
 */
export interface Batch {
  /** Within one kit, batches with the same key have the same mesh. */
  readonly key: string;
  readonly name: string;
  readonly module: Module;
  readonly mirrored: boolean;
  readonly placements: Placement[];
  readonly hasNodes: boolean;
  /** Its mesh and nodes, which `placementMatrix` takes to each placement. */
  content(): ModelContent;
}

/** Placements of modules that the kit does not have are in no batch. On a bent level, each has its own. */
export function groupIntoBatches(level: Level): Batch[] {
  const { size, topology } = level;
  const bendKey = isBent(level) && checksumOf(JSON.stringify([size, topology]));
  const batches = new Map<string, Batch>();
  const batchFor = ({ module, placement }: Shown): Batch => {
    const { mirrored, turns, cell } = placement;
    const key = `${bendKey ? `${bendKey} ${cell} ${turns} ` : ""}${mirrored} ${placement.pass ?? ""} ${module.name}`;
    const batch = batches.get(key) ?? {
      key,
      name: mirrored ? `${module.name} (mirrored)` : module.name,
      module,
      mirrored,
      placements: [],
      hasNodes: [{ module }, ...linksFrom(level, placement)].some((shown) => shown.module.nodes?.length),
      content: () =>
        bendKey
          ? bentContent(level, placement, module)
          : moveContent({ mesh: module.mesh, nodes: module.nodes }, { mirrored }),
    };
    batches.set(key, batch);
    return batch;
  };
  // Making a key for each placement would take longer than all the rest, so a module's latest batch is tried first.
  const latest = new Map<Module, Batch>();
  for (const shown of listShown(level)) {
    const { module, placement } = shown;
    let batch = latest.get(module);
    if (
      !batch ||
      bendKey ||
      batch.mirrored !== placement.mirrored ||
      batch.placements[0].pass !== placement.pass
    ) {
      batch = batchFor(shown);
      latest.set(module, batch);
    }
    batch.placements.push(placement);
  }
  return [...batches.values()];
}

/** Whether its placements have more than triangles: nodes, custom properties or data. */
export function hasProperties({ hasNodes, module }: Batch): boolean {
  return hasNodes || module.extras !== undefined || module.data !== undefined;
}

const X_AXIS: Vec3 = [1, 0, 0];
const Z_AXIS: Vec3 = [0, 0, 1];

/** Takes the mesh of a placement's batch to its place in the level. It only turns and moves. */
export function placementMatrix(level: Level, placement: Placement, target = new Matrix4()): Matrix4 {
  if (isBent(level) || placement.angle) {
    const { position, rotation } = poseOf(level, placement);
    return target.compose(new Vector3(...position), new Quaternion(...rotation), new Vector3(1, 1, 1));
  }
  const shape = cellShapeOf(level.kit);
  const orientation = { turns: placement.turns, mirrored: false };
  const x = shape.orientPoint(X_AXIS, orientation);
  const z = shape.orientPoint(Z_AXIS, orientation);
  const at = positionOf(level, placement);
  return target.set(x[0], 0, z[0], at[0], 0, 1, 0, at[1], x[2], 0, z[2], at[2], 0, 0, 0, 1);
}

function bentContent(level: Level, placement: Placement, module: Module): ModelContent {
  const [back, moved] = [placementMatrix(level, placement).invert(), new Vector3()];
  return warpContent(placedContent(level, placement, module), (point) =>
    moved.fromArray(point).applyMatrix4(back).toArray(),
  );
}
