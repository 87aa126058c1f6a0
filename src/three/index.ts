export { markersOf } from "../query/markers.ts";
export type { PlacedMarker as Marker } from "../query/placed-marker.ts";
export { LevelCollider, type LevelColliderOptions } from "./collider.ts";
export { type LevelAsset, LevelLoader, type LevelLoaderOptions } from "./level-loader.ts";
export { LevelObject, type LevelObjectOptions } from "./level-object.ts";
export { NavmeshHelper, type NavmeshHelperOptions } from "./navmesh-helper.ts";
export type { Overlay } from "./overlay.ts";
export { PathHelper, type PathHelperOptions } from "./path-helper.ts";
export type { ReplacedMarker } from "./picture.ts";
export {
  createLevelBody,
  type LevelBodyHandle,
  type LevelBodyOptions,
  type RapierBody,
  type RapierLibrary,
  type RapierShape,
  type RapierWorld,
} from "./rapier.ts";
export type { ObjectSource, Replacements } from "./replacements.ts";
