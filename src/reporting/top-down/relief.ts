import { pixelsOf } from "../../io/images/texture-pixels.ts";
import { type Colour, colourAt } from "../../kit/geometry/surface-colour.ts";
import type { MeshPart } from "../../kit/mesh.ts";
import type { Vec3 } from "../../topology/space.ts";
import type { Viewport } from "./viewport.ts";

/** Towards the sun, which stands high over the picture's top left corner. */
export const SUN = [-0.33, 0.884, -0.33] as const;
export const NO_SURFACE = Number.NEGATIVE_INFINITY;

/** The colour of a solid's cross-section, where the cut goes through it. */
const SECTION_COLOUR: Colour = 0x4a4e58;
/** Undersides are raised by this many metres, so that a wall's underside wins over the floor that it stands on. */
const UNDERSIDE_BIAS = 0.002;
/** A blended material that is less opaque than this is not drawn. */
const MIN_OPACITY = 0.5;
/** Where a pixel is sampled: slightly off its centre, so that edges on the grid or its diagonals never hit a sample. */
const SAMPLE_X = 0.5003;
const SAMPLE_Z = 0.5007;
/** A triangle with less than this doubled area, in square pixels, is seen edge-on and is skipped. */
const MIN_AREA = 1e-6;
/** How far outside a triangle a sample may lie, in barycentric coordinates, so that rounding leaves no cracks. */
const EDGE_TOLERANCE = 1e-6;

/** The topmost surface at each pixel: a depth buffer that looks straight down. */
export class Relief {
  readonly viewport: Viewport;
  readonly heights: Float32Array;
  readonly colours: Uint32Array;
  /** The cosine between each surface's normal and the sun. NaN marks an underside until `closeSections`. */
  readonly sunlight: Float32Array;
  private readonly cut: number;

  /** Whatever is higher than `cut` is left out. */
  constructor(viewport: Viewport, cut = Number.POSITIVE_INFINITY) {
    this.viewport = viewport;
    this.cut = cut;
    this.heights = new Float32Array(viewport.width * viewport.height).fill(NO_SURFACE);
    this.colours = new Uint32Array(this.heights.length);
    this.sunlight = new Float32Array(this.heights.length);
  }

  /** Draws a part whose vertices have been moved to `positions`. If `mirrored`, that has reversed its winding. */
  draw(part: MeshPart, positions: Float32Array, mirrored: boolean): void {
    const { indices, material } = part;
    if (material.alphaMode === "BLEND" && material.colour[3] < MIN_OPACITY) return;
    const { heights, colours, sunlight, cut } = this;
    const { left, top, pixelsPerMetre: scale, width, height } = this.viewport;
    const plain = part.colours || material.texture ? undefined : colourAt(part, 0, 0, 0, pixelsOf);

    for (let corner = 0; corner < indices.length; corner += 3) {
      const a = indices[corner] * 3;
      const b = indices[corner + 1] * 3;
      const c = indices[corner + 2] * 3;
      // In pixels: the first corner, and the other two relative to it.
      const x0 = (positions[a] - left) * scale - SAMPLE_X;
      const z0 = (positions[a + 2] - top) * scale - SAMPLE_Z;
      const bx = (positions[b] - positions[a]) * scale;
      const bz = (positions[b + 2] - positions[a + 2]) * scale;
      const cx = (positions[c] - positions[a]) * scale;
      const cz = (positions[c + 2] - positions[a + 2]) * scale;
      const area = bz * cx - bx * cz;
      const isUnderside = area > 0 === mirrored && !material.doubleSided;
      if (Math.abs(area) < MIN_AREA || (isUnderside && cut === Number.POSITIVE_INFINITY)) continue;

      const firstX = Math.max(0, Math.ceil(x0 + Math.min(0, bx, cx)));
      const lastX = Math.min(width - 1, Math.floor(x0 + Math.max(0, bx, cx)));
      const firstZ = Math.max(0, Math.ceil(z0 + Math.min(0, bz, cz)));
      const lastZ = Math.min(height - 1, Math.floor(z0 + Math.max(0, bz, cz)));
      if (firstX > lastX || firstZ > lastZ) continue;
      const y0 = positions[a + 1] + (isUnderside ? UNDERSIDE_BIAS : 0);
      const by = positions[b + 1] - positions[a + 1];
      const cy = positions[c + 1] - positions[a + 1];
      const slopeX = ((cy * bz - by * cz) / area) * scale;
      const slopeZ = ((by * cx - cy * bx) / area) * scale;
      const cosine = (SUN[1] - slopeX * SUN[0] - slopeZ * SUN[2]) / Math.sqrt(1 + slopeX ** 2 + slopeZ ** 2);

      for (let z = firstZ; z <= lastZ; z++) {
        for (let x = firstX, pixel = z * width + x; x <= lastX; x++, pixel++) {
          const u = ((z - z0) * cx - (x - x0) * cz) / area;
          const v = ((x - x0) * bz - (z - z0) * bx) / area;
          if (u < -EDGE_TOLERANCE || v < -EDGE_TOLERANCE || u + v > 1 + EDGE_TOLERANCE) continue;
          const y = y0 + u * by + v * cy;
          if (y < heights[pixel] || y > cut) continue;
          heights[pixel] = y;
          sunlight[pixel] = isUnderside ? Number.NaN : cosine;
          colours[pixel] = isUnderside
            ? SECTION_COLOUR
            : (plain ?? colourAt(part, corner / 3, u, v, pixelsOf));
        }
      }
    }
  }

  /** Caps the solids that the cut goes through. An underside shows only inside one, so it is lifted to the cut. */
  closeSections(): void {
    this.sunlight.forEach((cosine, pixel) => {
      if (!Number.isNaN(cosine)) return;
      this.heights[pixel] = this.cut;
      this.sunlight[pixel] = SUN[1];
    });
  }

  /** Whether something is drawn more than `headroom` above a point. */
  isCovered([x, y, z]: Vec3, headroom: number): boolean {
    const { left, top, pixelsPerMetre, width } = this.viewport;
    const pixel = Math.floor((z - top) * pixelsPerMetre) * width + Math.floor((x - left) * pixelsPerMetre);
    return (this.heights[pixel] ?? NO_SURFACE) > y + headroom;
  }
}
