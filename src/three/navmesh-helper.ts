import { type BufferGeometry, type ColorRepresentation, LineBasicMaterial, LineSegments } from "three";
import type { Navmesh } from "../navigation/navmesh.ts";
import { geometryThrough, Overlay, triangleFan } from "./overlay.ts";

export interface NavmeshHelperOptions {
  /** @default "#22b8cf" */
  readonly color?: ColorRepresentation;
  /** @default 0.35 */
  readonly opacity?: number;
}

const EDGE_OPACITY = 0.6;

/** Shows a navmesh's polygons, or any subset of them, with their edges. */
export class NavmeshHelper extends Overlay {
  readonly #edges: LineSegments<BufferGeometry, LineBasicMaterial>;

  constructor(
    { polygons }: Pick<Navmesh, "polygons">,
    { color = "#22b8cf", opacity = 0.35 }: NavmeshHelperOptions = {},
  ) {
    const fans = polygons.flatMap(({ vertices }) => triangleFan(vertices));
    super(fans, color, opacity);
    this.name = "Navmesh";
    const ends = polygons.flatMap(({ vertices }) =>
      vertices.flatMap((vertex, at) => [vertex, vertices[(at + 1) % vertices.length]]),
    );
    const material = new LineBasicMaterial({
      color,
      transparent: true,
      opacity: EDGE_OPACITY,
      toneMapped: false,
    });
    this.#edges = new LineSegments(geometryThrough(ends), material);
    this.#edges.raycast = this.raycast;
    this.add(this.#edges);
  }

  override dispose(): void {
    super.dispose();
    this.#edges.geometry.dispose();
    this.#edges.material.dispose();
  }
}
