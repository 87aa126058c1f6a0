import { cellShapeOf } from "../../kit/cell-shape.ts";
import type { CompiledKit } from "../../kit/compile.ts";
import type { Terrain, TileFacts } from "../../kit/tiles/terrain.ts";
import type { Domains } from "../../solver/constraint.ts";
import type { VariantSet } from "../../solver/variant-sets.ts";
import type { Lattice } from "../../topology/lattice.ts";
import { NO_SIDE, type PathStep } from "../paths/find-steps.ts";

/** In place of a ground: the cell lies between two, and takes whatever tile joins them. */
export const SHORE = -1;
/** In place of a variant's exits: it has a side that is neither a route nor the main ground. */
const OTHER_SIDES = -1;
/** The bits that each route has in a cell's exits. */
const BITS_PER_ROUTE = 6;

/** What a landscape wants in each cell, drawn within what the cells may still become. */
export class LandscapeSketch {
  readonly lattice: Lattice;
  readonly terrain: Terrain;
  readonly compiled: CompiledKit;
  /** For each variant, and for each cell: a bit for each route and side that it leaves through. */
  readonly variantExits: readonly number[];
  readonly exits: Int32Array;
  /** For each cell: an index into the terrain's grounds, or `SHORE`. */
  readonly grounds: Int32Array;
  readonly covers: TileFacts["cover"][];
  /** For each building: the side that its front faces. */
  readonly fronts: Int8Array;
  readonly #domains: Domains;
  readonly #solid: VariantSet;
  readonly #possibleExits = new Map<VariantSet, ReadonlySet<number>>();

  constructor(lattice: Lattice, terrain: Terrain, compiled: CompiledKit, domains: Domains) {
    const { sides } = cellShapeOf(compiled.kit);
    const { routes, grounds } = terrain;
    this.lattice = lattice;
    this.terrain = terrain;
    this.compiled = compiled;
    this.#domains = domains;
    this.#solid = domains.sets.where((variant) => compiled.variants[variant].module.tile?.isSolid === true);
    this.variantExits = compiled.variants.map(({ sockets }) =>
      sides.reduce((bits, face, side) => {
        const route = routes.findIndex(({ socket }) => socket === sockets[face]);
        if (route >= 0) return bits | exitBit(route, side);
        return sockets[face] === grounds[0].socket ? bits : OTHER_SIDES;
      }, 0),
    );
    // What pins and other constraints have settled is part of the sketch.
    this.exits = Int32Array.from({ length: lattice.cellCount }, (_, cell) =>
      Math.max(
        0,
        [...this.#exitsAt(cell)].reduce((bits, own) => bits & own, OTHER_SIDES),
      ),
    );
    this.grounds = new Int32Array(lattice.cellCount);
    this.covers = new Array(lattice.cellCount).fill("open");
    this.fronts = new Int8Array(lattice.cellCount).fill(NO_SIDE);
  }

  /** The cells of the level, masked ones left out. */
  get cells(): number[] {
    return [...this.exits.keys()].filter((cell) => !this.#domains.topology.masked?.[cell]);
  }

  /** Whether a floor plan has made a wall of the cell. */
  isSolid(cell: number): boolean {
    return this.#domains.sets.within(this.#domains.get(cell), this.#solid);
  }

  /** Whether a cell is main ground with no route on it, and may stay so. */
  isFree(cell: number): boolean {
    return this.exits[cell] === 0 && this.grounds[cell] === 0 && this.#exitsAt(cell).has(0);
  }

  /** A bit for each side through which a route leaves the cell. */
  sidesOf(cell: number, route: number): number {
    return cell < 0 || route < 0
      ? 0
      : (this.exits[cell] >> (route * BITS_PER_ROUTE)) & ((1 << BITS_PER_ROUTE) - 1);
  }

  /** Whether the kit has a tile for a route's step, together with what the cell has already. */
  allows(route: number, { cell, from, to }: PathStep): boolean {
    const added = exitBit(route, from) | exitBit(route, to);
    const own = this.exits[cell];
    return this.grounds[cell] === 0 && (own & added) === 0 && this.#exitsAt(cell).has(own | added);
  }

  /** Adds all the steps, or none if one of them has no tile. */
  lay(route: number, steps: readonly PathStep[]): boolean {
    if (!steps.every((step) => this.allows(route, step))) return false;
    for (const { cell, from, to } of steps) this.exits[cell] |= exitBit(route, from) | exitBit(route, to);
    return true;
  }

  #exitsAt(cell: number): ReadonlySet<number> {
    const domain = this.#domains.get(cell);
    const known = this.#possibleExits.get(domain);
    if (known) return known;
    const members = this.#domains.sets.members(domain);
    const weighted = members.filter((variant) => this.compiled.variants[variant].weight > 0);
    const exits = new Set(
      (weighted.length > 0 ? weighted : members).map((variant) => this.variantExits[variant]),
    );
    this.#possibleExits.set(domain, exits);
    return exits;
  }
}

function exitBit(route: number, side: number): number {
  return side === NO_SIDE ? 0 : 1 << (route * BITS_PER_ROUTE + side);
}
