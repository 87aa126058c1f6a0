import { z } from "zod";
import { InputError } from "../../errors/input-error.ts";
import { cellShapeOf } from "../../kit/cell-shape.ts";
import type { CompiledKit } from "../../kit/compile.ts";
import { INSIDE } from "../../kit/kit.ts";
import type { Variant } from "../../kit/variants.ts";
import type { Constraint } from "../../solver/constraint.ts";
import { countBits } from "../../solver/variant-sets.ts";
import { Lattice } from "../../topology/lattice.ts";
import { FACE_STEPS } from "../../topology/space.ts";
import { least } from "../../util/lists.ts";
import { counted } from "../../util/wording.ts";
import { type Area, allCells, areaSchema, cellsIn, describeArea } from "../area.ts";
import { type ConstraintContext, expectTopology } from "../context.ts";
import { type PathOptions, requirePath } from "../paths/require-path.ts";
import { expectSocket } from "../selector.ts";
import { describeRange } from "./counts.ts";
import { defineConstraint } from "./kind.ts";

const length = z.int().min(2);
/** The most pairs of ends whose distances are worked out. */
const MAX_END_PAIRS = 100_000;
const IMPOSSIBLE: Constraint = { start: (domains) => ({ propagate: () => domains.fail() }) };
/** In place of a variant's exits: more than any path has. */
const TOO_MANY_EXITS = 0b1111;

export const path = defineConstraint(
  z
    .strictObject({
      type: z.literal("path"),
      over: z
        .strictObject({ sockets: z.array(z.string()).min(1) })
        .optional()
        .describe("The sockets that the path runs through. The road of a kit of tiles, if left out"),
      loop: z.boolean().optional().describe("Whether it is closed"),
      min: length.optional().describe("In cells"),
      max: length.optional().describe("In cells"),
      from: areaSchema.optional().describe("Where one end lies"),
      to: areaSchema.optional().describe("Where the other end lies"),
    })
    .describe("The road is one path or loop without branches, of some length"),
  (spec, context) => {
    expectTopology(context, ["box", "hex"], "A path");
    const { compiled, grid, topology } = context;
    const { loop: isLoop = false, min = 2, max = Infinity, from, to } = spec;
    if (isLoop && (from || to)) throw new InputError('A loop has no ends, so it takes no "from" or "to".');
    const road = compiled.kit.analysis?.terrain?.routes[0]?.socket;
    const sockets = spec.over?.sockets ?? (road === undefined ? undefined : [road]);
    if (!sockets)
      throw new InputError(
        'No road was found in this kit. Name its sockets, as in "over": { "sockets": ["road"] }. `levelwave kit` lists them.',
      );
    for (const socket of sockets) expectSocket(socket, compiled.kit);

    const cellsOf = (area?: Area): Set<number> | undefined => area && new Set(cellsIn(area, context));
    const options: PathOptions = {
      lattice: new Lattice(topology, grid, cellShapeOf(compiled.kit).sides),
      exits: listExits(compiled, sockets),
      isLoop,
      min,
      max,
      alternates:
        topology.kind === "box" && [0, 2].every((axis) => !grid.wrap[axis] || grid.size[axis] % 2 === 0),
      starts: cellsOf(from),
      goals: cellsOf(to),
    };
    const subject = spec.over ? sockets.map((socket) => JSON.stringify(socket)).join(" and ") : "the road";
    const range = (spec.min ?? spec.max) === undefined ? "" : ` of ${describeRange(spec)} cells`;
    const ends = `${from ? ` from ${describeArea(from)}` : ""}${to ? ` to ${describeArea(to)}` : ""}`;
    const description = `${subject} forms one ${isLoop ? "loop" : "path"}${range}${ends}`;
    const reason = ruleOut(options, context);
    return reason
      ? { description: `${description} (${reason})`, constraints: [IMPOSSIBLE] }
      : { description, constraints: [requirePath(options)] };
  },
);

/** For each variant, a bit for each side that the path leaves it through. */
function listExits({ kit, variants }: CompiledKit, sockets: readonly string[]): number[] {
  const { sides } = cellShapeOf(kit);
  const exits = variants.map((variant) =>
    sides.reduce((bits, face, side) => bits | (Number(sockets.includes(variant.sockets[face])) << side), 0),
  );
  variants.forEach(({ module, part }, first) => {
    if (part > 0 || !module.otherCells) return;
    const parts = [...Array(module.otherCells.length + 1).keys()].map((at) => first + at);
    const doors = parts.flatMap((at) => Array<number>(countBits(exits[at])).fill(at));
    if (doors.length > 2) for (const at of parts) exits[at] = TOO_MANY_EXITS;
    // Through a module of several cells, the path takes the shortest way from one exit to the other.
    for (let at = doors[0]; doors.length === 2 && at !== doors[1]; ) {
      const { side, next } = stepTowards(variants, parts, at, doors[1], sides) ?? {};
      if (side === undefined || next === undefined) break;
      exits[at] |= 1 << side;
      exits[next] |= 1 << ((side + 2) % sides.length);
      at = next;
    }
  });
  return exits;
}

function stepTowards(
  variants: readonly Variant[],
  parts: readonly number[],
  from: number,
  goal: number,
  sides: readonly number[],
): { side: number; next: number } | undefined {
  const [here, there] = [variants[from].offset, variants[goal].offset];
  const side = sides.findIndex(
    (face) =>
      variants[from].sockets[face] === INSIDE &&
      FACE_STEPS[face].some((by, axis) => by * (there[axis] - here[axis]) > 0),
  );
  const next = parts.find(
    (at) =>
      side >= 0 &&
      variants[at].offset.every((along, axis) => along === here[axis] + FACE_STEPS[sides[side]][axis]),
  );
  return next === undefined ? undefined : { side, next };
}

/** Why there can be no such path, if counting shows that. */
function ruleOut(options: PathOptions, { grid }: ConstraintContext): string | undefined {
  const { lattice, exits, isLoop, min, max, alternates, starts, goals } = options;
  const cells = allCells(grid).length / grid.size[1];
  const wraps = grid.wrap.includes(true);
  const turns = new Set(
    exits
      .filter((bits) => countBits(bits) === 2)
      .map((bits) => lattice.turnBetween(31 - Math.clz32(bits), 31 - Math.clz32(bits & -bits))),
  );
  if (!grid.masked && min > cells) return `the level has only ${counted(cells, "cell")}`;
  if (isLoop) {
    const sharpest = Math.max(0, ...turns);
    if (min === max && min % 2 === 1 && alternates) return "a loop on square cells has an even length";
    if (wraps) return undefined;
    if (sharpest === 0) return "the kit has no bend for it";
    const shortest = lattice.sideCount / sharpest;
    return max < shortest ? `the shortest loop has ${shortest} cells` : undefined;
  }
  if (starts?.size === 0 || goals?.size === 0) return "an end would lie outside the level";
  if (!starts || !goals || wraps || starts.size * goals.size > MAX_END_PAIRS) return undefined;
  const lengths = [...starts].flatMap((a) =>
    [...goals].flatMap((b) => (a === b ? [] : lattice.distance(a, b) + 1)),
  );
  if (lengths.length === 0) return "its two ends would be one cell";
  const shortest = least(lengths);
  if (shortest > max) return `the shortest way between its ends has ${shortest} cells`;
  const isOff = alternates && min === max && lengths.every((own) => (own - min) % 2 !== 0);
  return isOff
    ? `on square cells, every way between its ends has an ${min % 2 ? "even" : "odd"} length`
    : undefined;
}
