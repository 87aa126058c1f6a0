/** Modules with one tag, of which the level has a known number. */
export interface LandmarkGoals {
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

export interface RouteGoal {
  readonly from: string;
  readonly to: string;
  /** The main routes wanted between every such pair. */
  readonly routes: number;
}

/** Two teams' walks to the goals, as the timing requirement bounds them. */
export interface TimingGoal {
  readonly from: string;
  readonly to: string;
  readonly min: number;
  readonly max: number;
  readonly spread: number;
}

/** What the requirements ask of the planner, in terms of tags. Each requirement adds its wishes to it. */
export class LayoutGoals {
  readonly landmarks = new Map<string, LandmarkGoals>();
  readonly routes: RouteGoal[] = [];
  timing?: TimingGoal;
  /** The spawns see neither each other nor, from the attackers', an objective. */
  hidden?: { readonly from: string; readonly to: string };
  /** All floor hangs together. */
  connected = false;
  /** No floor on the level's outermost cells. */
  margin = false;
  storeys = 1;

  landmark(tag: string, wishes: LandmarkGoals = {}): LandmarkGoals {
    const landmarks = Object.assign(this.landmarks.get(tag) ?? {}, wishes);
    this.landmarks.set(tag, landmarks);
    return landmarks;
  }

  join(from: string, to: string, routes = 1): void {
    this.landmark(from);
    this.landmark(to);
    this.routes.push({ from, to, routes });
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
