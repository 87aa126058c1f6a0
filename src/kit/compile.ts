import { Rules } from "../solver/rules.ts";
import { FACE_STEPS } from "../topology/space.ts";
import { reverse } from "../topology/topology.ts";
import { cellShapeOf } from "./cell-shape.ts";
import { groupIndices } from "./grouping.ts";
import type { Kit } from "./kit.ts";
import type { Orientation } from "./orientation.ts";
import { type Variant, variantsOf } from "./variants.ts";

/** A kit as the solver sees it. */
export interface CompiledKit {
  readonly kit: Kit;
  readonly variants: readonly Variant[];
  /** For cells in rows: a label is the face that an edge leaves through. */
  readonly rules: Rules;
  /** The variant of a module's anchor, or -1 if the kit has no such module or forbids that orientation. */
  variantOf(module: string, orientation: Orientation): number;
}

/** The faces that meet across an edge: that of the cell it leaves, and that of the cell it enters. */
export type Joint = readonly [own: number, other: number];

const compiled = new WeakMap<Kit, CompiledKit>();

export function compileKit(kit: Kit): CompiledKit {
  const known = compiled.get(kit);
  if (known) return known;
  const shape = cellShapeOf(kit);
  const variants = kit.modules.flatMap((module) => (module.pass ? [] : variantsOf(module, kit)));
  const byModule = groupIndices(variants, (variant) => variant.module.name);
  const result: CompiledKit = {
    kit,
    variants,
    rules: rulesAcross(kit, variants, opposedFaces(kit)),
    variantOf: (module, orientation) =>
      byModule.get(module)?.find((index) => variants[index].sameAs.includes(shape.indexOf(orientation))) ??
      -1,
  };
  compiled.set(kit, result);
  return result;
}

/** The joints of cells in rows. Triangles make none. */
export function opposedFaces(kit: Kit): Joint[] {
  return kit.cell === "triangle" ? [] : cellShapeOf(kit).faces.map((_, face) => [face, reverse(face)]);
}

/** Rules with a label for each joint. Every second joint is the one before it, seen from the other side. */
export function rulesAcross(kit: Kit, variants: readonly Variant[], joints: readonly Joint[]): Rules {
  const shape = cellShapeOf(kit);
  const rules = new Rules(
    variants.map((variant) => variant.weight),
    joints.length,
  );
  const exclusions = groupIndices(kit.exclusions, ({ modules }) => modules[0]);
  const excludes = (variant: Variant, across: number, other: Variant): boolean =>
    exclusions.get(variant.module.name)?.some((index) => {
      const { modules, face } = kit.exclusions[index];
      return (
        modules[1] === other.module.name &&
        (!face || shape.orientFace(shape.faces.indexOf(face), variant) === across)
      );
    }) ?? false;

  for (let label = 0; label < joints.length; label += 2) {
    const [own, other] = joints[label];
    const facing = groupIndices(variants, (variant) => variant.sockets[other]);
    variants.forEach((variant, from) => {
      for (const socket of kit.sockets.get(variant.sockets[own])?.fits ?? []) {
        for (const to of facing.get(socket) ?? []) {
          if (excludes(variant, own, variants[to]) || excludes(variants[to], other, variant)) continue;
          rules.allow(from, label, to);
        }
      }
    });
  }
  holdModulesTogether(variants, joints, rules);
  return rules;
}

/** Across a face inside a module, only the module's own next cell may stand. */
function holdModulesTogether(variants: readonly Variant[], joints: readonly Joint[], rules: Rules): void {
  variants.forEach(({ part, offset }, from) => {
    for (let to = from - part; to < from; to++) {
      const other = variants[to].offset;
      const face = FACE_STEPS.findIndex((step) =>
        step.every((by, axis) => offset[axis] + by === other[axis]),
      );
      const label = joints.findIndex(([own, facing]) => own === face && facing === reverse(face));
      if (label >= 0) rules.allow(from, label, to);
    }
  });
}
