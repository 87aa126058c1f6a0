import { Rules } from "../solver/rules.ts";
import type { Joint } from "../topology/level-topology.ts";
import { FACE_STEPS } from "../topology/space.ts";
import { reverse } from "../topology/topology.ts";
import { groupIndices } from "../util/grouping.ts";
import { cellShapeOf } from "./cell-shape.ts";
import type { Kit } from "./kit.ts";
import type { Orientation } from "./orientation.ts";
import { listVariants, type Variant } from "./variants.ts";

/** A kit as the solver sees it. */
export interface CompiledKit {
  readonly kit: Kit;
  readonly variants: readonly Variant[];
  /** For a square or hex grid, where an edge's label is the face that it leaves through. */
  readonly rules: Rules;
  /** The variant of a module's anchor, or -1 if the kit has no such module or forbids that orientation. */
  variantOf(module: string, orientation: Orientation): number;
}

const compiled = new WeakMap<Kit, CompiledKit>();

export function compileKit(kit: Kit): CompiledKit {
  const known = compiled.get(kit);
  if (known) return known;
  const shape = cellShapeOf(kit);
  const variants = kit.modules.flatMap((module) => (module.pass ? [] : listVariants(module, kit)));
  const byOrientation = new Map(
    [...groupIndices(variants, (variant) => variant.module.name)].map(([name, own]) => [
      name,
      shape.orientations.map((_, at) => own.find((index) => variants[index].sameAs.includes(at)) ?? -1),
    ]),
  );
  const result: CompiledKit = {
    kit,
    variants,
    rules: compileRules(kit, variants, gridJoints(kit)),
    variantOf: (module, orientation) => byOrientation.get(module)?.[shape.indexOf(orientation)] ?? -1,
  };
  compiled.set(kit, result);
  return result;
}

/** The joints of a square or hex grid: each face with the opposite one. A triangle's sides have no opposite. */
export function gridJoints(kit: Kit): Joint[] {
  return kit.cell === "triangle" ? [] : cellShapeOf(kit).faces.map((_, face) => [face, reverse(face)]);
}

/** Rules with a label for each joint. Every second joint is the one before it, seen from the other side. */
export function compileRules(kit: Kit, variants: readonly Variant[], joints: readonly Joint[]): Rules {
  const rules = new Rules(
    variants.map((variant) => variant.weight),
    joints.length,
  );
  joints.forEach(([own, other], label) => {
    const facing = groupIndices(variants, (variant) => variant.sockets[other]);
    // Variants with the same socket have the same row, so it is worked out once.
    for (const [socket, showing] of groupIndices(variants, (variant) => variant.sockets[own])) {
      const row = new Int32Array(rules.words);
      for (const partner of kit.sockets.get(socket)?.fits ?? [])
        for (const to of facing.get(partner) ?? []) row[to >> 5] |= 1 << to;
      for (const from of showing) rules.allowed[label].set(row, from * rules.words);
    }
  });
  applyExclusions(kit, variants, joints, rules);
  holdModulesTogether(variants, joints, rules);
  return rules;
}

function applyExclusions(
  kit: Kit,
  variants: readonly Variant[],
  joints: readonly Joint[],
  rules: Rules,
): void {
  const shape = cellShapeOf(kit);
  const byModule = groupIndices(variants, (variant) => variant.module.name);
  const forbid = (from: number, label: number, to: number): void => {
    rules.allowed[label][from * rules.words + (to >> 5)] &= ~(1 << to);
  };
  for (const { modules, face } of kit.exclusions) {
    for (const from of byModule.get(modules[0]) ?? []) {
      const across = face && shape.orientFace(shape.faces.indexOf(face), variants[from]);
      joints.forEach(([own], label) => {
        if (face && own !== across) return;
        for (const to of byModule.get(modules[1]) ?? []) {
          forbid(from, label, to);
          forbid(to, reverse(label), from);
        }
      });
    }
  }
}

/** Allows the cells of a large module beside each other. Their `INSIDE` faces fit nothing else. */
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
