/** What is asked of one kind of landmark: the modules with one tag, such as the spawns. */
export interface LandmarkGoals {
  count?: number;
  /** Every two lie at opposite ends of x or z, each within this share of the level. */
  ends?: number;
  /** Every two lie at least this share of the level's shorter side apart. */
  apart?: number;
  /** Each stands in an area of its own. */
  enclosure?: Enclosure;
}

/** A walled area around a landmark, with a limited number of entrances. */
export interface Enclosure {
  /** The tag of the modules that its entrances are made of. */
  readonly gate?: string;
  readonly minEntrances: number;
  readonly maxEntrances: number;
  /** In cells. */
  readonly minArea: number;
}

interface RouteGoal {
  readonly from: string;
  readonly to: string;
  /** The main routes wanted between every such pair. */
  readonly routes: number;
}

/** The timing requirement's bounds on two teams' walks from `from` to `to`. See `compareWalks` for the measures. */
interface TimingGoal {
  readonly from: string;
  readonly to: string;
  readonly min: number;
  readonly max: number;
  readonly spread: number;
}

/** An enclosure may have an entrance on each side, unless a requirement allows fewer. */
const MAX_ENTRANCES = 4;

/** What the requirements ask of the planner, in terms of tags. Each requirement adds to it. */
export class LayoutGoals {
  readonly landmarks = new Map<string, LandmarkGoals>();
  readonly routes: RouteGoal[] = [];
  timing?: TimingGoal;
  /** The `from` landmarks must not see each other, and the attackers' must not see any `to` landmark. */
  hidden?: { readonly from: string; readonly to: string };
  /** All floor must be connected. */
  connected = false;
  /** No floor on the level's outermost cells. */
  margin = false;
  storeys = 1;

  /** Adds a kind of landmark, or updates its goals. */
  addLandmark(tag: string, added: LandmarkGoals = {}): LandmarkGoals {
    const landmarks = Object.assign(this.landmarks.get(tag) ?? {}, added);
    this.landmarks.set(tag, landmarks);
    return landmarks;
  }

  /** Asks for this many separate routes from every `from` landmark to every `to` landmark. */
  addRoute(from: string, to: string, routes = 1): void {
    this.addLandmark(from);
    this.addLandmark(to);
    this.routes.push({ from, to, routes });
  }

  /** The tags of the landmarks and of their gates. */
  tags(): string[] {
    const gates = [...this.landmarks.values()].flatMap(({ enclosure }) => enclosure?.gate ?? []);
    return [...new Set([...this.landmarks.keys(), ...gates])];
  }

  /** Tightens the enclosure round each landmark with this tag. */
  enclose(tag: string, added: Partial<Enclosure>): void {
    const landmarks = this.addLandmark(tag);
    const known = landmarks.enclosure ?? { minEntrances: 1, maxEntrances: MAX_ENTRANCES, minArea: 1 };
    landmarks.enclosure = {
      gate: added.gate ?? known.gate,
      minEntrances: Math.max(known.minEntrances, added.minEntrances ?? 1),
      maxEntrances: Math.min(known.maxEntrances, added.maxEntrances ?? Number.POSITIVE_INFINITY),
      minArea: Math.max(known.minArea, added.minArea ?? 1),
    };
  }
}
