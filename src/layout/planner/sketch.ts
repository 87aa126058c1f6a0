import type { LayoutSettings, PlanStyle } from "../../scene/layout-settings.ts";
import { SIDES } from "../../topology/space.ts";
import { reverse } from "../../topology/topology.ts";
import type { Ground } from "./ground.ts";

/** What a plot is for. A "buffer" keeps an enclosed "site" apart from the lanes; only a "gate" breaks it. */
export type Use = "unplanned" | "buffer" | "lane" | "room" | "site" | "gate" | "stairs" | "terrace";

/** What a part of the plan is called, so that a scene can dress it: a landmark's tag, "middle", "plaza" or "lane". */
export interface Zone {
  readonly name: string;
  /** Counts the zones of one name. */
  readonly index: number;
}

export const LANE: Zone = { name: "lane", index: 0 };

/** A plan in the drawing. Under symmetry, every stroke is made twice. */
export class Sketch {
  readonly ground: Ground;
  readonly style: PlanStyle;
  readonly layout: LayoutSettings;
  readonly uses: Use[];
  readonly zones: (Zone | undefined)[] = [];
  /** The tags of the landmarks and gates. */
  readonly tags = new Map<number, string>();
  /** The floor that was there before the plan: pinned, locked, or outside the area to regenerate. */
  given: ReadonlySet<number> = new Set();
  /** The gates at whose two mouths nothing may stand. */
  readonly clearGates = new Set<number>();
  /** Per plot, a bit for each face that must be open, and for each that must be shut. */
  private readonly opened: Uint8Array;
  private readonly closed: Uint8Array;
  private readonly walkable: Uint8Array;

  /** `walkable` has a 1 for each plot on which the plan may put a floor. */
  constructor(ground: Ground, style: PlanStyle, layout: LayoutSettings, walkable: Uint8Array) {
    this.ground = ground;
    this.style = style;
    this.layout = layout;
    this.walkable = walkable;
    this.uses = new Array<Use>(ground.plotCount).fill("unplanned");
    this.opened = new Uint8Array(ground.plotCount);
    this.closed = new Uint8Array(ground.plotCount);
  }

  copy(): Sketch {
    const copy = new Sketch(this.ground, this.style, this.layout, this.walkable);
    Object.assign(copy.uses, this.uses);
    for (const [plot, tag] of this.tags) copy.tags.set(plot, tag);
    copy.opened.set(this.opened);
    copy.closed.set(this.closed);
    copy.given = this.given;
    return copy;
  }

  /** Whether the plan has a floor there. */
  isOpen(plot: number): boolean {
    return plot >= 0 && this.uses[plot] !== "unplanned" && this.uses[plot] !== "buffer";
  }

  /** Whether a floor could still go there. */
  isFree(plot: number): boolean {
    return this.uses[plot] === "unplanned" && this.walkable[plot] === 1;
  }

  /** Whether a lane may run over it. */
  isPublic(plot: number): boolean {
    return this.isFree(plot) || this.uses[plot] === "lane" || this.uses[plot] === "room";
  }

  storeyAt(plot: number): number {
    return this.uses[plot] === "terrace" ? 1 : 0;
  }

  canHaveFloor(plot: number): boolean {
    return this.walkable[plot] === 1;
  }

  paint(plot: number, use: Use, zone?: Zone): void {
    for (const at of [plot, this.ground.twinOf(plot)]) {
      this.uses[at] = use;
      this.zones[at] = zone;
    }
  }

  mark(plot: number, tag: string): void {
    this.tags.set(plot, tag).set(this.ground.twinOf(plot), tag);
  }

  join(a: number, b: number): void {
    this.setEdge(this.opened, a, b);
  }

  shut(a: number, b: number): void {
    this.setEdge(this.closed, a, b);
  }

  isJoined(plot: number, face: number): boolean {
    return (this.opened[plot] & (1 << face)) !== 0;
  }

  isShut(plot: number, face: number): boolean {
    return (this.closed[plot] & (1 << face)) !== 0;
  }

  joinedTo(plot: number): number[] {
    return SIDES.filter((face) => this.isJoined(plot, face)).map((face) => this.ground.beside(plot, face));
  }

  /** Joins each of the plots to its neighbours that pass `test`, unless a pin or the plan forbids it. */
  joinNeighbours(plots: Iterable<number>, test: (neighbour: number) => boolean): void {
    for (const plot of plots) {
      for (const face of SIDES) {
        const other = this.ground.beside(plot, face);
        if (other < 0 || this.isJoined(plot, face) || this.isShut(plot, face) || !test(other)) continue;
        if (this.ground.canPass(plot, face, this.storeyAt(plot), this.storeyAt(other)))
          this.join(plot, other);
      }
    }
  }

  private setEdge(edges: Uint8Array, a: number, b: number): void {
    const { ground } = this;
    for (const [from, to] of [
      [a, b],
      [ground.twinOf(a), ground.twinOf(b)],
    ]) {
      const face = ground.faceTo(from, to);
      edges[from] |= 1 << face;
      edges[to] |= 1 << reverse(face);
    }
  }
}
