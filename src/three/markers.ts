import { Matrix4, Quaternion, Vector3 } from "three";
import type { Module } from "../kit/kit.ts";
import type { Extras } from "../kit/mesh.ts";
import { placementMatrix } from "../level/batches.ts";
import { locateMarkers } from "../level/marker-positions.ts";
import { namesMarker } from "../level/markers.ts";
import type { Level, Placement } from "../level/placements.ts";

/** Where a marker or a tagged module stands: a spawn, an objective, a lamp. */
export interface PlacedMarker {
  readonly tags: readonly string[];
  /** The `data` of its module in the kit file. */
  readonly data?: Extras;
  readonly name?: string;
  readonly team?: string;
  /** The id of the room that it stands in. */
  readonly room?: string;
  readonly placement: Placement;
  /** In metres: a tagged module's origin, or for a marker without one, the middle of its cell at floor height. */
  readonly position: Vector3;
  readonly quaternion: Quaternion;
}

/**
 * The markers and the modules that have `tag`, or any tag if none is named. A marker on a module with the same tag is
 * listed once. "spawn:red" picks markers by their name or team.
 */
export function markersOf(level: Level, tag?: string): PlacedMarker[] {
  const modules = new Map(level.kit.modules.map((module) => [module.name, module]));
  const isWanted = ({ tags, name, team }: Pick<PlacedMarker, "tags" | "name" | "team">): boolean =>
    tags.some((own) => tag === undefined || namesMarker(tag, { tag: own, name, team }));
  return level.placements.flatMap((placement) => {
    const module = modules.get(placement.module);
    const mayHaveAny = placement.markers !== undefined || (module !== undefined && isWanted(module));
    return mayHaveAny ? markersOnPlacement(level, placement, module).filter(isWanted) : [];
  });
}

function markersOnPlacement(level: Level, placement: Placement, module?: Module): PlacedMarker[] {
  const { tags = [], data } = module ?? {};
  const { room } = placement;
  const matrix = placementMatrix(level, placement, new Matrix4());
  const posedAt = (position: Vector3): Omit<PlacedMarker, "tags"> => ({
    ...(room !== undefined && { room }),
    placement,
    position,
    quaternion: new Quaternion().setFromRotationMatrix(matrix),
  });
  const ofModule = { tags, ...(data && { data }), ...posedAt(new Vector3().setFromMatrixPosition(matrix)) };

  const located = locateMarkers(level, placement);
  const onModule = located.find(({ marker }) => tags.includes(marker.tag));
  const own = located.map((each): PlacedMarker => {
    const { tag, cell, ...labels } = each.marker;
    const alone = { tags: [tag], ...posedAt(new Vector3(...each.position)), ...labels };
    if (each !== onModule) return alone;
    return { ...alone, ...ofModule, ...(`${cell}` !== `${placement.cell}` && { position: alone.position }) };
  });
  return onModule ? own : [ofModule, ...own];
}
