import { Rules } from "../solver/rules.ts";
import { FACE_STEPS, FACES } from "../topology/space.ts";
import { reverse } from "../topology/topology.ts";
import { groupIndices } from "./grouping.ts";
import type { Kit } from "./kit.ts";
import { type Orientation, orientationIndex, orientFace } from "./orientation.ts";
import { type Variant, variantsOf } from "./variants.ts";

/** A kit as the solver sees it. */
export interface CompiledKit {
  readonly kit: Kit;
  readonly variants: readonly Variant[];
  /** Over the grid's six labels. */
  readonly rules: Rules;
  /** The variant of a module's anchor, or -1 if the kit has no such module or forbids that orientation. */
  variantOf(module: string, orientation: Orientation): number;
}

const compiled = new WeakMap<Kit, CompiledKit>();

export function compileKit(kit: Kit): CompiledKit {
  const known = compiled.get(kit);
  if (known) return known;
  const variants = kit.modules.flatMap((module) => variantsOf(module, kit));
  const byModule = groupIndices(variants, (variant) => variant.module.name);
  const result: CompiledKit = {
    kit,
    variants,
    rules: rulesOf(kit, variants),
    variantOf: (module, orientation) =>
      byModule.get(module)?.find((index) => variants[index].sameAs.includes(orientationIndex(orientation))) ??
      -1,
  };
  compiled.set(kit, result);
  return result;
}

function rulesOf(kit: Kit, variants: readonly Variant[]): Rules {
  const rules = new Rules(
    variants.map((variant) => variant.weight),
    FACES.length,
  );
  const exclusions = groupIndices(kit.exclusions, ({ modules }) => modules[0]);
  const excludes = (variant: Variant, label: number, other: Variant): boolean =>
    exclusions.get(variant.module.name)?.some((index) => {
      const { modules, face } = kit.exclusions[index];
      return (
        modules[1] === other.module.name && (!face || orientFace(FACES.indexOf(face), variant) === label)
      );
    }) ?? false;

  for (let label = 0; label < FACES.length; label += 2) {
    const facing = groupIndices(variants, (variant) => variant.sockets[reverse(label)]);
    variants.forEach((variant, from) => {
      for (const socket of kit.sockets.get(variant.sockets[label])?.fits ?? []) {
        for (const to of facing.get(socket) ?? []) {
          if (excludes(variant, label, variants[to]) || excludes(variants[to], reverse(label), variant))
            continue;
          rules.allow(from, label, to);
        }
      }
    });
  }
  holdModulesTogether(variants, rules);
  return rules;
}

/** Across a face inside a module, only the module's own next cell may stand. */
function holdModulesTogether(variants: readonly Variant[], rules: Rules): void {
  variants.forEach(({ part, offset }, from) => {
    for (let to = from - part; to < from; to++) {
      const other = variants[to].offset;
      const label = FACE_STEPS.findIndex((step) =>
        step.every((by, axis) => offset[axis] + by === other[axis]),
      );
      if (label >= 0) rules.allow(from, label, to);
    }
  });
}
