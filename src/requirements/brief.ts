import type { Vec3 } from "../topology/space.ts";

/** Modules with one tag, of which the level has a known number. */
export interface Landmarks {
  count?: number;
  /** Every two lie at opposite ends of x or z, each within this share of the level. */
  ends?: number;
  /** Every two lie at least this share of the level's shorter side apart. */
  apart?: number;
  /** Each stands in an area of its own. */
  enclosure?: Enclosure;
}

export interface Enclosure {
  /** The tag of the modules that its entrances are made of. */
  readonly gate?: string;
  readonly minEntrances: number;
  readonly maxEntrances: number;
  /** In cells. */
  readonly minArea: number;
}

export interface Journey {
  readonly from: string;
  readonly to: string;
  /** The main routes wanted between every such pair. */
  readonly routes: number;
}

/** Two teams' walks to the goals, as the timing requirement bounds them. */
export interface Race {
  readonly from: string;
  readonly to: string;
  readonly min: number;
  readonly max: number;
  readonly spread: number;
}

/** What the requirements ask of the planner, in terms of tags. Each requirement adds its wishes to it. */
export class Brief {
  readonly landmarks = new Map<string, Landmarks>();
  readonly journeys: Journey[] = [];
  race?: Race;
  /** The spawns see neither each other nor, from the attackers', an objective. */
  hidden?: { readonly from: string; readonly to: string };
  /** All floor hangs together. */
  connected = false;
  /** No floor on the level's outermost cells. */
  margin = false;
  storeys = 1;

  landmark(tag: string, wishes: Landmarks = {}): Landmarks {
    const landmarks = Object.assign(this.landmarks.get(tag) ?? {}, wishes);
    this.landmarks.set(tag, landmarks);
    return landmarks;
  }

  join(from: string, to: string, routes = 1): void {
    this.landmark(from);
    this.landmark(to);
    this.journeys.push({ from, to, routes });
  }

  /** The tags of the landmarks and of their gates. */
  tags(): string[] {
    const gates = [...this.landmarks.values()].flatMap(({ enclosure }) => enclosure?.gate ?? []);
    return [...new Set([...this.landmarks.keys(), ...gates])];
  }

  /** Tightens the enclosure round each landmark with this tag. */
  enclose(tag: string, wishes: Partial<Enclosure>): void {
    const landmarks = this.landmark(tag);
    const known = landmarks.enclosure ?? { minEntrances: 1, maxEntrances: 4, minArea: 1 };
    landmarks.enclosure = {
      gate: wishes.gate ?? known.gate,
      minEntrances: Math.max(known.minEntrances, wishes.minEntrances ?? 1),
      maxEntrances: Math.min(known.maxEntrances, wishes.maxEntrances ?? Number.POSITIVE_INFINITY),
      minArea: Math.max(known.minArea, wishes.minArea ?? 1),
    };
  }
}

/** Whether, along x or z, one cell's centre is in the first `share` of the level and the other's in the last. */
export function atOppositeEnds(a: Vec3, b: Vec3, size: Vec3, share: number): boolean {
  return [0, 2].some((axis) => {
    const [low, high] = [Math.min(a[axis], b[axis]) + 0.5, Math.max(a[axis], b[axis]) + 0.5];
    return low < size[axis] * share && high > size[axis] * (1 - share);
  });
}

/** The distance between two cells over the ground, as a share of the level's shorter side. */
export function shareApart(a: Vec3, b: Vec3, size: Vec3, cellSize: Vec3): number {
  const [x, z] = [0, 2].map((axis) => (a[axis] - b[axis]) * cellSize[axis]);
  return Math.sqrt(x * x + z * z) / Math.min(size[0] * cellSize[0], size[2] * cellSize[2]);
}

/** Every unordered pair. */
export function pairsOf<T>(items: readonly T[]): [T, T][] {
  return items.flatMap((first, index) => items.slice(index + 1).map((second): [T, T] => [first, second]));
}

/**
 * Judges a race from each team's walks to the goals. The team with less to walk defends.
 * `shares` are the defenders' walks over the attackers'; `spread` is how much the attackers' longest exceeds their shortest.
 */
export function judgeRace(lengths: readonly (readonly number[])[]): {
  attackers: number;
  shares: number[];
  spread: number;
} {
  const [first, second] = lengths.map((walks) => walks.reduce((sum, length) => sum + length, 0));
  const attackers = first >= second ? 0 : 1;
  const attack = lengths[attackers];
  return {
    attackers,
    shares: lengths[1 - attackers].map((length, goal) => length / attack[goal]),
    spread: Math.max(...attack) / Math.min(...attack) - 1,
  };
}
