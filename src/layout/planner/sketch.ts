import type { LayoutSettings, PlanStyle } from "../../scene/layout-settings.ts";
import { SIDES } from "../../topology/space.ts";
import { reverse } from "../../topology/topology.ts";
import type { Ground } from "./ground.ts";

/**
 * What a cell is for. A "lane" is a street or corridor. A "site" is the enclosed area around a landmark. A "buffer"
 * has no floor and keeps a site apart from the lanes; only a "gate" leads through it. A "terrace" is one storey up.
 */
export type CellUse = "unplanned" | "buffer" | "lane" | "room" | "site" | "gate" | "stairs" | "terrace";

/**
 * A named part of the plan, to which a scene can give a theme. The name is a landmark's tag, "middle", "plaza",
 * "lane" or "terrace".
 */
export interface Zone {
  readonly name: string;
  /** Numbers the zones of one name, from 0. */
  readonly index: number;
}

export const LANE: Zone = { name: "lane", index: 0 };

/**
 * A floor plan while it is being drawn, on the cells of `Ground`. Under symmetry, each change also applies to the
 * twin.
 */
export class Sketch {
  readonly ground: Ground;
  readonly style: PlanStyle;
  readonly layout: LayoutSettings;
  readonly uses: CellUse[];
  readonly zones: (Zone | undefined)[] = [];
  /** The tags of the landmarks and gates. */
  readonly tags = new Map<number, string>();
  /** The floor that was there before the plan: pinned, locked, or outside the area to regenerate. */
  given: ReadonlySet<number> = new Set();
  /** The gates whose two portals must be free of obstacles. */
  readonly clearGates = new Set<number>();
  /** Per cell, a bit for each face that must be open, and for each that must be shut. */
  private readonly joinedFaces: Uint8Array;
  private readonly shutFaces: Uint8Array;
  private readonly walkable: Uint8Array;

  /** `walkable` has a 1 for each cell on which the plan may put a floor. */
  constructor(ground: Ground, style: PlanStyle, layout: LayoutSettings, walkable: Uint8Array) {
    this.ground = ground;
    this.style = style;
    this.layout = layout;
    this.walkable = walkable;
    this.uses = new Array<CellUse>(ground.cellCount).fill("unplanned");
    this.joinedFaces = new Uint8Array(ground.cellCount);
    this.shutFaces = new Uint8Array(ground.cellCount);
  }

  /** Copies all but `zones` and `clearGates`, which a sketch of only the given floor does not have yet. */
  copy(): Sketch {
    const copy = new Sketch(this.ground, this.style, this.layout, this.walkable);
    Object.assign(copy.uses, this.uses);
    for (const [cell, tag] of this.tags) copy.tags.set(cell, tag);
    copy.joinedFaces.set(this.joinedFaces);
    copy.shutFaces.set(this.shutFaces);
    copy.given = this.given;
    return copy;
  }

  /** Whether the plan has a floor on the cell. */
  isFloor(cell: number): boolean {
    return cell >= 0 && this.uses[cell] !== "unplanned" && this.uses[cell] !== "buffer";
  }

  /** Whether the cell is unplanned and could still get a floor. */
  isFree(cell: number): boolean {
    return this.uses[cell] === "unplanned" && this.walkable[cell] === 1;
  }

  /** Whether a lane may run over the cell: it is free, a lane or a room. */
  allowsLane(cell: number): boolean {
    return this.isFree(cell) || this.uses[cell] === "lane" || this.uses[cell] === "room";
  }

  storeyAt(cell: number): number {
    return this.uses[cell] === "terrace" ? 1 : 0;
  }

  canHaveFloor(cell: number): boolean {
    return this.walkable[cell] === 1;
  }

  paint(cell: number, use: CellUse, zone?: Zone): void {
    for (const at of [cell, this.ground.twinOf(cell)]) {
      this.uses[at] = use;
      this.zones[at] = zone;
    }
  }

  setTag(cell: number, tag: string): void {
    this.tags.set(cell, tag).set(this.ground.twinOf(cell), tag);
  }

  join(a: number, b: number): void {
    this.setEdge(this.joinedFaces, a, b);
  }

  shut(a: number, b: number): void {
    this.setEdge(this.shutFaces, a, b);
  }

  isJoined(cell: number, face: number): boolean {
    return (this.joinedFaces[cell] & (1 << face)) !== 0;
  }

  isShut(cell: number, face: number): boolean {
    return (this.shutFaces[cell] & (1 << face)) !== 0;
  }

  joinedTo(cell: number): number[] {
    return SIDES.filter((face) => this.isJoined(cell, face)).map((face) => this.ground.beside(cell, face));
  }

  /** Joins each of the cells to its neighbours that pass `test`, unless a pin or the plan forbids it. */
  joinNeighbours(cells: Iterable<number>, test: (neighbour: number) => boolean): void {
    for (const cell of cells) {
      for (const face of SIDES) {
        const other = this.ground.beside(cell, face);
        if (other < 0 || this.isJoined(cell, face) || this.isShut(cell, face) || !test(other)) continue;
        if (this.ground.canPass(cell, face, this.storeyAt(cell), this.storeyAt(other)))
          this.join(cell, other);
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
