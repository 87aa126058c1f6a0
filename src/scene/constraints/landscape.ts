import { z } from "zod";
import { InputError } from "../../errors/input-error.ts";
import { cellShapeOf } from "../../kit/cell-shape.ts";
import { TERRAIN_STYLES } from "../../kit/tiles/terrain.ts";
import { isNamedSpawn } from "../../kit/tiles/tile-names.ts";
import type { Decision, Domains, Propagator } from "../../solver/constraint.ts";
import type { VariantTest } from "../../solver/propagators/restrict.ts";
import type { Random } from "../../solver/random.ts";
import type { VariantSet } from "../../solver/variant-sets.ts";
import { Lattice } from "../../topology/lattice.ts";
import { expectTopology } from "../context.ts";
import { drawLandscape } from "../landscape/draw-landscape.ts";
import { LandscapeSketch, SHORE } from "../landscape/sketch.ts";
import { NO_SIDE } from "../paths/find-steps.ts";
import { defineConstraint } from "./kind.ts";

/** A cell's wish is given up once it has been proposed this often, so that it cannot keep the search from ending. */
const MAX_PROPOSALS = 4;

export const landscape = defineConstraint(
  z
    .strictObject({
      type: z.literal("landscape"),
      style: z.enum(TERRAIN_STYLES).optional().describe("What suits the kit, if left out"),
    })
    .describe("Lays out a kit of ground tiles as a designer would, as far as all else allows"),
  (spec, context) => {
    expectTopology(context, ["box", "hex"], "A landscape");
    const { compiled, grid, topology } = context;
    const terrain = compiled.kit.analysis?.terrain;
    if (!terrain)
      throw new InputError('A landscape needs a kit of ground tiles. Give this kit the "kind" "tiles".');
    const { style = terrain.style } = spec;
    const lattice = new Lattice(topology, grid, cellShapeOf(compiled.kit).sides);
    const start = (domains: Domains): Propagator =>
      followSketch(domains, (random) => {
        const sketch = new LandscapeSketch(lattice, terrain, compiled, domains);
        drawLandscape(sketch, style, grid, random);
        return sketch;
      });
    return { description: `the level is laid out as a ${style}`, constraints: [{ start }] };
  },
);

/** Proposes each cell of a sketch, and never fails. The sketch is drawn once the constraints before it have had their say. */
function followSketch(domains: Domains, draw: (random: Random) => LandscapeSketch): Propagator {
  const { sets, topology } = domains;
  const proposals = new Uint8Array(topology.cellCount);
  const ranks = new Int32Array(topology.cellCount);
  const known = new Map<string, VariantSet[]>();
  let sketch: LandscapeSketch | undefined;
  let order: number[] = [];
  let next = 0;
  return {
    propagate: () => true,
    changed(cell, before, after) {
      if (sets.size(after) > sets.size(before)) next = Math.min(next, ranks[cell]);
    },
    propose(random): Decision | undefined {
      if (!sketch) {
        sketch = draw(random);
        const { exits, grounds, cells } = sketch;
        const urgency = (cell: number): number =>
          exits[cell] > 0 ? 0 : grounds[cell] > 0 ? 1 : grounds[cell] === 0 ? 2 : 3;
        order = cells.sort((a, b) => urgency(a) - urgency(b));
        for (const [rank, cell] of order.entries()) ranks[cell] = rank;
      }
      for (; next < order.length; next++) {
        const cell = order[next];
        const key = `${sketch.exits[cell]} ${sketch.grounds[cell]} ${sketch.covers[cell]} ${sketch.fronts[cell]} ${sketch.isSolid(cell)}`;
        const wishes = known.get(key) ?? listWishes(sketch, cell).map((test) => sets.where(test));
        known.set(key, wishes);
        const domain = domains.get(cell);
        const variants = wishes.find((set) => sets.overlaps(domain, set));
        if (variants !== undefined && !sets.within(domain, variants) && proposals[cell]++ < MAX_PROPOSALS)
          return { cell, variants };
        proposals[cell] = Math.min(proposals[cell], MAX_PROPOSALS);
      }
      return undefined;
    },
  };
}

/** What a cell should become, the best first. The weights choose within each. */
function listWishes(sketch: LandscapeSketch, cell: number): VariantTest[] {
  const { kit, variants } = sketch.compiled;
  const shape = cellShapeOf(kit);
  const [exits, ground, cover, front] = [
    sketch.exits[cell],
    sketch.grounds[cell],
    sketch.covers[cell],
    sketch.fronts[cell],
  ];
  const routes = sketch.terrain.routes.map(({ socket }) => socket);
  const isRouteless: VariantTest = (variant) =>
    !variants[variant].sockets.some((socket) => routes.includes(socket));
  const isGround: VariantTest = (variant) => variants[variant].module.tile?.ground === ground;
  const has =
    (wanted: string): VariantTest =>
    (variant) =>
      isGround(variant) && variants[variant].module.tile?.cover === wanted;
  const facesFront: VariantTest = (variant) => {
    const { module, sameAs } = variants[variant];
    const own = module.tile?.front;
    const isTurnedRight = (at: number): boolean =>
      shape.orientFace(own ?? 0, shape.orientations[at]) === shape.sides[front];
    return has(cover)(variant) && (own === undefined || front === NO_SIDE || sameAs.some(isTurnedRight));
  };
  let wishes = [facesFront, has("open"), has("scenery"), isGround, isRouteless];
  if (sketch.isSolid(cell))
    return [cover, "open"].map((wanted) => (variant) => variants[variant].module.tile?.cover === wanted);
  const carries: VariantTest = (variant) => sketch.variantExits[variant] === exits;
  // Where a trail starts is for its count to say.
  if (exits > 0)
    wishes = [(variant) => carries(variant) && !isNamedSpawn(variants[variant].module.name), carries];
  else if (ground === SHORE) wishes = [isRouteless];
  return wishes.map((test) => (variant) => variants[variant].weight > 0 && test(variant));
}
