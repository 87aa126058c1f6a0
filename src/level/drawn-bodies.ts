import { mergeParts } from "../kit/geometry/merge-parts.ts";
import type { Kit } from "../kit/kit.ts";
import type { Material, Mesh } from "../kit/mesh.ts";
import { type Batch, groupIntoBatches, hasProperties } from "./batches.ts";
import { ColourBaker } from "./colour-baker.ts";
import { type DrawnPart, toDrawnPart } from "./drawn-part.ts";
import { bodyOf, type Separation } from "./node-tree.ts";
import type { Level } from "./placements.ts";
import { isBent } from "./poses.ts";

/** A material of the kit may have textures, so it is given by the index of a part of the module that has it. */
type PostedPart = Omit<DrawnPart, "material"> & { readonly material: Material | number };

/** The bodies of a level's batches, in a form that can be posted without its kit. */
export type PostedBodies = Map<string, readonly PostedPart[]>;

/** Those of the latest level that came from a worker, until they are taken. */
const postedByKit = new WeakMap<Kit, PostedBodies>();

const keyOf = ({ key }: Batch, separation: Separation): string => `${separation} ${key}`;

/** As few parts as can draw a mesh. Without a baker, each material is kept. */
export function toDrawnParts(mesh: Mesh, baker?: ColourBaker): DrawnPart[] {
  return mergeParts(baker ? mesh.map((part) => baker.bake(part)) : mesh).map(toDrawnPart);
}

/** A batch's body, ready-made if a worker has posted it. The arrays are the caller's own. */
export function drawnBody(kit: Kit, batch: Batch, separation: Separation, baker?: ColourBaker): DrawnPart[] {
  const [bodies, key] = [postedByKit.get(kit), keyOf(batch, separation)];
  const posted = bodies?.get(key);
  if (!posted || !baker) return toDrawnParts(bodyOf(batch.content(), separation), baker);
  bodies?.delete(key);
  const restore = (material: Material | number): Material =>
    typeof material === "number"
      ? batch.module.mesh[material].material
      : (baker.whiteFor(material) ?? material);
  return posted.map((part) => ({ ...part, material: restore(part.material) }));
}

/** The bodies that a level is drawn with by default, for `importBodies` on another thread. */
export function exportBodies(level: Level): PostedBodies {
  const baker = new ColourBaker();
  const bodies: PostedBodies = new Map();
  for (const batch of isBent(level) ? [] : groupIntoBatches(level)) {
    const separation = hasProperties(batch) ? "marked" : "none";
    const posted = drawnBody(level.kit, batch, separation, baker).map((part) => {
      const at = batch.module.mesh.findIndex(({ material }) => material === part.material);
      return at < 0 ? part : { ...part, material: at };
    });
    bodies.set(keyOf(batch, separation), posted);
  }
  return bodies;
}

export function importBodies(kit: Kit, bodies: PostedBodies): void {
  postedByKit.set(kit, bodies);
}
