export { LevelCollider } from "./collider.ts";
export { LevelObject, type LevelObjectOptions } from "./level-object.ts";
export { markersOf, type PlacedMarker as Marker } from "./markers.ts";
export { NavmeshHelper, type NavmeshHelperOptions } from "./navmesh-helper.ts";
export type { Overlay } from "./overlay.ts";
export { PathHelper, type PathHelperOptions } from "./path-helper.ts";
