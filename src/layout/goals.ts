/** What is asked of the markers with one tag, such as the spawns. */
export interface MarkerGoals {
  count?: number;
  /** Every two lie at opposite ends of x or z, each within this share of the level. */
  ends?: number;
  /** Every two lie at least this share of the level's shorter side apart. */
  apart?: number;
  /** The main routes that must start or end at each, and the most that may start there. */
  minRoutes?: number;
  maxRoutes?: number;
  /** Each stands in an area of its own. */
  enclosure?: Enclosure;
  /** Other numbers for single enclosures, by their marker's name or team. */
  each?: Readonly<Record<string, { readonly area?: number; readonly entrances?: number }>>;
  /** No two see each other. */
  isHidden?: boolean;
}

/** A walled area around a marker, with a limited number of entrances. */
export interface Enclosure {
  /** The tag of its entrances. */
  readonly gate?: string;
  readonly minEntrances: number;
  readonly maxEntrances: number;
  /** In cells. */
  readonly minArea: number;
}

/** What the requirements ask of the layout, in terms of tags. Each requirement adds to it. */
export class LayoutGoals {
  readonly markers = new Map<string, MarkerGoals>();
  /** The pairs of tags that must be connected. */
  readonly routes: (readonly [from: string, to: string])[] = [];
  /** All floor must be connected. */
  connected = false;
  /** No floor on the level's outermost cells. */
  margin = false;
  /** Every room has two ways out. */
  loops = false;
  storeys = 1;
  /** In metres. */
  minChokeLength = 0;
  readonly #kitTags: ReadonlySet<string>;

  constructor(kitTags: ReadonlySet<string>) {
    this.#kitTags = kitTags;
  }

  /** Adds a kind of marker, or updates its goals. A name or a team after the tag is left to the estimate. */
  addMarker(word: string, added: MarkerGoals = {}): MarkerGoals {
    const tag = this.tagOf(word);
    const goals = Object.assign(this.markers.get(tag) ?? {}, tag === word ? added : {});
    this.markers.set(tag, goals);
    return goals;
  }

  /** Asks for this many separate routes from every `from` marker to every `to` marker. */
  addRoute(from: string, to: string, routes = 1): void {
    for (const goals of [this.addMarker(from), this.addMarker(to)])
      goals.minRoutes = Math.max(goals.minRoutes ?? 1, routes);
    this.routes.push([this.tagOf(from), this.tagOf(to)]);
  }

  /** The tags of the markers and of their gates. */
  tags(): string[] {
    const gates = [...this.markers.values()].flatMap(({ enclosure }) => enclosure?.gate ?? []);
    return [...new Set([...this.markers.keys(), ...gates])];
  }

  /** Tightens the enclosure round each marker with this tag. */
  enclose(word: string, added: Partial<Enclosure>): void {
    const goals = this.addMarker(word);
    const known = goals.enclosure ?? { minEntrances: 1, maxEntrances: Infinity, minArea: 1 };
    goals.enclosure = {
      gate: added.gate ?? known.gate,
      minEntrances: Math.max(known.minEntrances, added.minEntrances ?? 1),
      maxEntrances: Math.min(known.maxEntrances, added.maxEntrances ?? Infinity),
      minArea: Math.max(known.minArea, added.minArea ?? 1),
    };
  }

  /** "spawn" for "spawn:red", unless the kit has a tag with that colon. */
  tagOf(word: string): string {
    return this.#kitTags.has(word) ? word : word.split(":")[0];
  }
}
