export { buildNavmesh, type Navmesh, type NavmeshPolygon, toDetour } from "./navmesh.ts";
