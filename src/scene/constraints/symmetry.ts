import { z } from "zod";
import type { CompiledKit } from "../../kit/compile.ts";
import type { Module } from "../../kit/kit.ts";
import { compose, type Orientation, orientPoint } from "../../kit/orientation.ts";
import { relateCells } from "../../solver/propagators/relate.ts";
import { Relation } from "../../solver/propagators/relation.ts";
import { restrictCells } from "../../solver/propagators/restrict.ts";
import type { Grid } from "../../topology/grid.ts";
import { allCells } from "../area.ts";
import type { Clause } from "../clause.ts";
import { expectTopology } from "../context.ts";
import { defineConstraint } from "./kind.ts";

const TRANSFORMS = {
  "mirror-x": { turns: 0, mirrored: true },
  "mirror-z": { turns: 2, mirrored: true },
  "half-turn": { turns: 2, mirrored: false },
} as const;

/** The share of its modules that a kit can lose to a symmetry and still build a floor plan as it was meant to look. */
const MAX_LOST_SHARE = 1 / 4;
const CENTIMETRES = 100;
/** Modelled corners often lie on half centimetres, where float error would decide how they round. */
const ROUNDING_OFFSET = 0.123;

export const symmetry = defineConstraint(
  z
    .strictObject({ type: z.literal("symmetry"), kind: z.enum(["mirror-x", "mirror-z", "half-turn"]) })
    .describe("The whole level stays the same when mirrored along an axis, or turned half round"),
  ({ kind }, context) => {
    expectTopology(context, ["box"], "Symmetry");
    const { compiled, grid } = context;
    const images = variantImages(compiled, TRANSFORMS[kind]);
    const relation = new Relation(images.length, (variant, other) => images[variant].includes(other));
    const twinOf = cellTwins(kind, grid);
    const cells = allCells(grid).filter((cell) => !grid.masked?.[twinOf(cell)]);
    return {
      description: `the level has ${kind} symmetry`,
      ...warnOfLostModules(compiled, images, kind),
      constraints: [
        restrictCells(
          cells.filter((cell) => cell === twinOf(cell)),
          (variant) => relation.holds(variant, variant),
        ),
        relateCells(
          cells
            .filter((cell) => cell < twinOf(cell))
            .map((first) => ({ first, second: twinOf(first), relation, distant: true })),
        ),
      ],
    };
  },
);

/** The modules that cannot stand anywhere under the symmetry, because the kit has no image of them. */
function warnOfLostModules(
  { variants }: CompiledKit,
  images: readonly number[][],
  kind: string,
): Pick<Clause, "warning" | "refusal"> {
  const names = new Set(variants.map(({ module }) => module.name));
  const total = names.size;
  for (const [variant, own] of images.entries())
    if (own.length > 0) names.delete(variants[variant].module.name);
  if (names.size === 0) return {};
  const [verb, key] = kind === "half-turn" ? ["turned", "turns"] : ["mirrored", "mirror"];
  const words =
    `${names.size} of the kit's ${total} modules, such as ${JSON.stringify([...names][0])}, cannot be ${verb}, so ` +
    `${kind} symmetry leaves them out. Set "${key}" to true in the kit, or choose another symmetry`;
  return { warning: `${words}.`, refusal: names.size > total * MAX_LOST_SHARE ? words : undefined };
}

/** Returns a function that gives the cell which the symmetry pairs with a cell. */
function cellTwins(kind: keyof typeof TRANSFORMS, grid: Grid): (cell: number) => number {
  const [signX, , signZ] = orientPoint([1, 1, 1], TRANSFORMS[kind]);
  return (cell) => {
    const [x, y, z] = grid.cellAt(cell);
    return grid.indexOf([signX < 0 ? grid.size[0] - 1 - x : x, y, signZ < 0 ? grid.size[2] - 1 - z : z]);
  };
}

/**
 * For each variant, those that may stand at its mirrored or turned position: its own module if the kit allows that
 * orientation, or else any module with the same tags and the resulting shape.
 */
function variantImages(compiled: CompiledKit, move: Orientation): number[][] {
  const { variants } = compiled;
  let shapes: string[] | undefined;
  return variants.map((variant) => {
    const moved = compose(variant, move);
    const anchor = compiled.variantOf(variant.module.name, moved);
    const offset = orientPoint(variant.offset, move).join();
    const isAt = (other: number): boolean => variants[other].offset.join() === offset;
    const own = [...variants.keys()].filter(
      (other) => other - variants[other].part === anchor && isAt(other),
    );
    if (own.length > 0) return own;
    shapes ??= variants.map((other) => shapeKey(other.module, other));
    const shape = shapeKey(variant.module, moved);
    return [...variants.keys()].filter((other) => shapes?.[other] === shape && isAt(other));
  });
}

/** A key that is equal for modules with the same tags, and the same corners (to the centimetre) in each material. */
function shapeKey({ mesh, tags }: Module, orientation: Orientation): string {
  const corners = new Set<string>();
  for (const { positions, material } of mesh) {
    for (let at = 0; at < positions.length; at += 3) {
      const corner = orientPoint([positions[at], positions[at + 1], positions[at + 2]], orientation);
      corners.add(
        `${corner.map((value) => Math.round(value * CENTIMETRES + ROUNDING_OFFSET))} ${material.name}`,
      );
    }
  }
  return JSON.stringify([tags, [...corners].sort()]);
}
