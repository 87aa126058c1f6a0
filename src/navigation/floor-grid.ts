import type { Agent } from "../kit/agent.ts";
import type { Vec3 } from "../topology/space.ts";
import { addToGroup } from "../util/grouping.ts";
import { gradientOf } from "./limits.ts";
import { distanceBetween, findNearestFromAbove, type Polygon } from "./polygon.ts";
import { STEP_X, STEP_Z } from "./voxels.ts";

/** In spacings. Floors on the two sides of a wall or ledge are at least two radii apart, and so are never joined. */
const MAX_STRIDE = 1.75;
/** In spacings. It keeps the columns off the edges of cells, where rounding would decide. */
const OFFSET = 0.47;
/** In spacings: how far from its point the sample at an end of a drop or jump may lie. */
const SEARCH_RADIUS = 2;

/** The ends are included. */
interface ColumnRange {
  readonly lowX: number;
  readonly lowZ: number;
  readonly highX: number;
  readonly highZ: number;
}

const foot = new Float64Array(3);

/**
 * A floor as evenly spaced samples, for what is measured by area. It reaches the walls, whereas the navmesh stops an
 * agent's radius short of them. A column has one sample for each floor that lies over it.
 */
export class FloorGrid {
  /** In metres. */
  readonly spacing: number;
  /** The number of columns along x and along z. */
  readonly columns: number;
  readonly rows: number;
  /** Each sample's column along x and along z, and its height in metres. */
  readonly x: Int32Array;
  readonly z: Int32Array;
  readonly heights: Float64Array;
  /** The polygon that is nearest to each sample. */
  readonly polygons: Int32Array;
  /** For each sample and direction, the sample that a step leads to, or -1. */
  readonly steps: Int32Array;
  /** The drops and jumps, by the sample where they start and by the one where they end. */
  readonly leapsFrom = new Map<number, number[]>();
  readonly leapsTo = new Map<number, number[]>();
  /** 1 for each sample at an end of one. */
  readonly hasLeaps: Uint8Array;
  /** The nearest point of the navmesh to each sample, and the square of the distance to it. */
  readonly #footX: Float64Array;
  readonly #footZ: Float64Array;
  readonly #gaps: Float64Array;
  readonly #agent: Agent;
  readonly #cornerX: number;
  readonly #cornerZ: number;
  /** Each column's first sample, and each sample's next in its column, or -1. */
  readonly #first: Int32Array;
  readonly #next: Int32Array;
  #count = 0;

  /** `members` are the polygons to sample. They are grown by `spacing`, which should be the agent's radius. */
  constructor(polygons: readonly Polygon[], members: readonly number[], agent: Agent, spacing: number) {
    this.spacing = spacing;
    this.#agent = agent;
    const { lowX, lowZ, highX, highZ } = this.#columnsAround(
      members.length > 0 ? members.flatMap((member) => polygons[member].vertices) : [[0, 0, 0]],
    );
    [this.#cornerX, this.#cornerZ] = [lowX - 1, lowZ - 1];
    [this.columns, this.rows] = [highX - lowX + 3, highZ - lowZ + 3];
    this.#first = new Int32Array(this.columns * this.rows).fill(-1);

    const ranges = members.map((member) => this.#columnsAround(polygons[member].vertices));
    const capacity = ranges.reduce(
      (sum, own) => sum + (own.highX - own.lowX + 1) * (own.highZ - own.lowZ + 1),
      0,
    );
    [this.x, this.z, this.polygons, this.#next] = Array.from({ length: 4 }, () => new Int32Array(capacity));
    [this.heights, this.#footX, this.#footZ, this.#gaps] = Array.from(
      { length: 4 },
      () => new Float64Array(capacity),
    );
    for (const [at, member] of members.entries()) this.#addPolygon(polygons[member], member, ranges[at]);
    [this.x, this.z, this.polygons] = [this.x, this.z, this.polygons].map((all) =>
      all.subarray(0, this.#count),
    );
    this.heights = this.heights.subarray(0, this.#count);

    this.steps = this.#findSteps();
    this.hasLeaps = new Uint8Array(this.#count);
    for (const member of members) {
      for (const { left, landing } of polygons[member].links) if (landing) this.#addLeap(left, landing);
    }
  }

  get count(): number {
    return this.#count;
  }

  pointOf(sample: number): Vec3 {
    return [this.#metresOf(this.x[sample]), this.heights[sample], this.#metresOf(this.z[sample])];
  }

  /** The point of the navmesh that is nearest to a sample. */
  footOf(sample: number): Vec3 {
    return [this.#footX[sample], this.heights[sample], this.#footZ[sample]];
  }

  /** Whether any floor lies over a column. */
  covers(x: number, z: number): boolean {
    const isInRow = x >= this.#cornerX && x < this.#cornerX + this.columns;
    const index = this.#indexOf(x, z);
    return isInRow && index >= 0 && index < this.#first.length && this.#first[index] >= 0;
  }

  /** The sample at a point of the navmesh. */
  sampleAt(point: Vec3): number | undefined {
    const [x, z] = [point[0], point[2]].map((at) => Math.round(at / this.spacing - OFFSET));
    let nearest: number | undefined;
    let least = this.#agent.height;
    for (let row = z - SEARCH_RADIUS; row <= z + SEARCH_RADIUS; row++) {
      for (let column = x - SEARCH_RADIUS; column <= x + SEARCH_RADIUS; column++) {
        for (let at = this.#first[this.#indexOf(column, row)] ?? -1; at >= 0; at = this.#next[at]) {
          const distance = distanceBetween(this.footOf(at), point);
          if (distance < least) [nearest, least] = [at, distance];
        }
      }
    }
    return nearest;
  }

  #metresOf(column: number): number {
    return (column + OFFSET) * this.spacing;
  }

  #indexOf(x: number, z: number): number {
    return (z - this.#cornerZ) * this.columns + x - this.#cornerX;
  }

  /** The lowest and highest columns within one spacing of the points' box. */
  #columnsAround(points: readonly Vec3[]): ColumnRange {
    let [lowX, lowZ, highX, highZ] = [Infinity, Infinity, -Infinity, -Infinity];
    for (const point of points) {
      lowX = Math.min(lowX, point[0]);
      lowZ = Math.min(lowZ, point[2]);
      highX = Math.max(highX, point[0]);
      highZ = Math.max(highZ, point[2]);
    }
    const low = (at: number): number => Math.ceil((at - this.spacing) / this.spacing - OFFSET);
    const high = (at: number): number => Math.floor((at + this.spacing) / this.spacing - OFFSET);
    // As small integers, without -0, which loops over them run faster with.
    return { lowX: low(lowX) | 0, lowZ: low(lowZ) | 0, highX: high(highX) | 0, highZ: high(highZ) | 0 };
  }

  #addPolygon({ vertices }: Polygon, polygon: number, { lowX, lowZ, highX, highZ }: ColumnRange): void {
    for (let z = lowZ; z <= highZ; z++) {
      for (let x = lowX; x <= highX; x++) {
        const gap = findNearestFromAbove(vertices, this.#metresOf(x), this.#metresOf(z), foot);
        if (gap > this.spacing * this.spacing) continue;
        const column = this.#indexOf(x, z);
        let sample = this.#first[column];
        while (sample >= 0 && Math.abs(this.heights[sample] - foot[1]) >= this.#agent.height)
          sample = this.#next[sample];
        if (sample < 0) {
          sample = this.#count++;
          this.x[sample] = x;
          this.z[sample] = z;
          this.#next[sample] = this.#first[column];
          this.#first[column] = sample;
        } else if (gap >= this.#gaps[sample]) continue;
        this.#footX[sample] = foot[0];
        this.heights[sample] = foot[1];
        this.#footZ[sample] = foot[2];
        this.#gaps[sample] = gap;
        this.polygons[sample] = polygon;
      }
    }
  }

  #findSteps(): Int32Array {
    const steps = new Int32Array(4 * this.count).fill(-1);
    const stride = MAX_STRIDE * this.spacing;
    const rise = Math.min(this.#agent.climb + gradientOf(this.#agent.slope) * stride, this.#agent.height);
    for (let step = 0; step < steps.length; step++) {
      const from = step >> 2;
      const column = this.#indexOf(this.x[from] + STEP_X[step & 3], this.z[from] + STEP_Z[step & 3]);
      for (let to = this.#first[column]; to >= 0; to = this.#next[to]) {
        const x = this.#footX[to] - this.#footX[from];
        const z = this.#footZ[to] - this.#footZ[from];
        if (x * x + z * z < stride * stride && Math.abs(this.heights[to] - this.heights[from]) < rise)
          steps[step] = to;
      }
    }
    return steps;
  }

  #addLeap(start: Vec3, landing: Vec3): void {
    const [from, to] = [this.sampleAt(start), this.sampleAt(landing)];
    if (from === undefined || to === undefined) return;
    addToGroup(this.leapsFrom, from, to);
    addToGroup(this.leapsTo, to, from);
    this.hasLeaps[from] = this.hasLeaps[to] = 1;
  }
}
