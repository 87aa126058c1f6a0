import type { Mesh, MeshPart } from "../mesh.ts";
import type { Bounds } from "./bounds.ts";
import { type Colour, colourAt, type TextureReader } from "./surface-colour.ts";

/** For a view along x, y and z: the axes that its columns and its rows run along. */
const IMAGE_AXES = [
  [2, 1],
  [0, 2],
  [0, 1],
] as const;
/** In pixels. Samples lie a little off centre, where no seam between triangles is likely to run. */
const SAMPLE = [0.5013, 0.4979] as const;

/**
 * What is seen of a mesh from beyond one face of a box, as a small picture. Whatever the face, columns and rows count
 * up along the mesh's own axes: x and y from ±z, z and y from ±x, x and z from ±y.
 */
export class DepthMap {
  readonly columns: number;
  readonly rows: number;
  /** For each pixel, the nearest surface's coordinate along the axis of view. NaN where there is none. */
  readonly depths: Float32Array;
  readonly #parts: (MeshPart | undefined)[];
  /** For each pixel: the triangle, and the weights of its second and third corners. */
  readonly #hits: Float32Array;

  /** `face` is an index into `FACES`. As in a game, only the triangles that face the viewer are seen. */
  constructor(mesh: Mesh, face: number, box: Bounds, columns: number, rows = columns) {
    this.columns = columns;
    this.rows = rows;
    this.depths = new Float32Array(columns * rows).fill(Number.NaN);
    this.#parts = new Array(columns * rows).fill(undefined);
    this.#hits = new Float32Array(3 * columns * rows);
    for (const part of mesh) this.#draw(part, face, box);
  }

  depthAt(column: number, row: number): number {
    return this.depths[column + row * this.columns];
  }

  isCovered(column: number, row: number): boolean {
    return this.#parts[column + row * this.columns] !== undefined;
  }

  colourAt(column: number, row: number, pixelsOf: TextureReader): Colour | undefined {
    const pixel = column + row * this.columns;
    const part = this.#parts[pixel];
    const [triangle, u, v] = this.#hits.subarray(3 * pixel, 3 * pixel + 3);
    return part && colourAt(part, triangle, u, v, pixelsOf);
  }

  /** The depths seen in a window of the picture, the lowest first. Its sides are given as shares, from 0 to 1. */
  depthsIn(left = 0, right = 1, bottom = 0, top = 1): number[] {
    return Array.from(this.#window(left, right, bottom, top).seen.sort());
  }

  /** The share of such a window in which something is seen. */
  coverage(left = 0, right = 1, bottom = 0, top = 1): number {
    const { seen, pixels } = this.#window(left, right, bottom, top);
    return seen.length / pixels;
  }

  #window(left: number, right: number, bottom: number, top: number): { seen: Float32Array; pixels: number } {
    const range = (from: number, to: number, count: number): [number, number] => {
      const first = Math.max(0, Math.min(count - 1, Math.round(from * count)));
      return [first, Math.min(count, Math.max(first + 1, Math.round(to * count)))];
    };
    const [[fromColumn, toColumn], [fromRow, toRow]] = [
      range(left, right, this.columns),
      range(bottom, top, this.rows),
    ];
    const seen = new Float32Array((toColumn - fromColumn) * (toRow - fromRow));
    let count = 0;
    for (let row = fromRow; row < toRow; row++) {
      for (let column = fromColumn; column < toColumn; column++) {
        const depth = this.depths[column + row * this.columns];
        if (!Number.isNaN(depth)) seen[count++] = depth;
      }
    }
    return { seen: seen.subarray(0, count), pixels: seen.length };
  }

  #draw(part: MeshPart, face: number, { min, max }: Bounds): void {
    const { positions, indices, material } = part;
    const { columns, rows, depths } = this;
    const axis = face >> 1;
    const towards = face & 1 ? -1 : 1;
    const [across, up] = IMAGE_AXES[axis];
    // Only the pair x, y is right-handed about its axis of view.
    const winding = axis === 2 ? towards : -towards;
    const [perX, perY] = [columns / (max[across] - min[across]), rows / (max[up] - min[up])];
    const xOf = (vertex: number): number => (positions[vertex + across] - min[across]) * perX - SAMPLE[0];
    const yOf = (vertex: number): number => (positions[vertex + up] - min[up]) * perY - SAMPLE[1];
    for (let corner = 0; corner < indices.length; corner += 3) {
      const a = 3 * indices[corner];
      const b = 3 * indices[corner + 1];
      const c = 3 * indices[corner + 2];
      const ax = xOf(a);
      const ay = yOf(a);
      const bx = xOf(b) - ax;
      const by = yOf(b) - ay;
      const cx = xOf(c) - ax;
      const cy = yOf(c) - ay;
      const area = bx * cy - cx * by;
      if (!(material.doubleSided ? Math.abs(area) > 0 : area * winding > 0)) continue;
      const lastColumn = Math.min(columns - 1, ax + Math.max(0, bx, cx));
      const lastRow = Math.min(rows - 1, ay + Math.max(0, by, cy));
      for (let row = Math.max(0, Math.ceil(ay + Math.min(0, by, cy))); row <= lastRow; row++) {
        for (let column = Math.max(0, Math.ceil(ax + Math.min(0, bx, cx))); column <= lastColumn; column++) {
          const u = ((column - ax) * cy - cx * (row - ay)) / area;
          const v = (bx * (row - ay) - (column - ax) * by) / area;
          if (u < 0 || v < 0 || u + v > 1) continue;
          const pixel = column + row * columns;
          const depth = positions[a + axis] * (1 - u - v) + positions[b + axis] * u + positions[c + axis] * v;
          if (depth * towards <= depths[pixel] * towards) continue;
          depths[pixel] = depth;
          this.#parts[pixel] = part;
          this.#hits[3 * pixel] = corner / 3;
          this.#hits[3 * pixel + 1] = u;
          this.#hits[3 * pixel + 2] = v;
        }
      }
    }
  }
}
