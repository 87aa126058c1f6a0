import { InputError } from "../../errors/input-error.ts";
import { distanceBetween } from "../../navigation/polygon.ts";
import { formatCell, type Vec3 } from "../../topology/space.ts";
import { type Area, cellsIn, describeArea, resolveCell } from "../area.ts";
import type { ConstraintSpec } from "../constraints/catalogue.ts";
import { describeRange } from "../constraints/counts.ts";
import type { ConstraintContext } from "../context.ts";
import { describeNames, type Selector } from "../selector.ts";

export interface TaggedCell {
  readonly tag: string;
  readonly cell: Vec3;
}

/** A pin, or a position, distance or count constraint, as it applies to markers. The layout obeys it while placing. */
export interface MarkerRule {
  readonly description: string;
  readonly tags: readonly string[];
  /** The kit has no module with one of the tags, so the solver cannot see this constraint. */
  readonly isForMarkersOnly: boolean;
  readonly pinned?: Vec3;
  /** How many the whole level may have. */
  readonly count?: { readonly min: number; readonly max: number };
  /** Unless `isComplete`, more markers may follow, so only what they could not mend counts. */
  holds(markers: readonly TaggedCell[], isComplete: boolean): boolean;
}

/** The constraint as a rule, if it is only about tags that `markerTags` has. */
export function toMarkerRule(
  spec: ConstraintSpec,
  markerTags: ReadonlySet<string>,
  context: ConstraintContext,
): MarkerRule | undefined {
  if (!("tag" in spec)) return undefined;
  const selectors = [spec, ...(spec.type === "distance" && spec.to ? [spec.to] : [])];
  const tags = selectors.flatMap(({ tag = [] }) => tag);
  if (selectors.some(({ module }) => module) || !tags.every((tag) => markerTags.has(tag))) return undefined;
  const rule = compileRule(spec, context);
  const isInKit = (tag: string): boolean =>
    context.compiled.kit.modules.some((module) => module.tags.includes(tag));
  return rule && { ...rule, tags, isForMarkersOnly: !tags.every(isInKit) };
}

function compileRule(
  spec: ConstraintSpec & Selector,
  context: ConstraintContext,
): Pick<MarkerRule, "description" | "holds" | "pinned" | "count"> | undefined {
  const { grid } = context;
  const select = (markers: readonly TaggedCell[], { tag = [] }: Selector = spec): Vec3[] =>
    markers.filter((marker) => [tag].flat().includes(marker.tag)).map(({ cell }) => cell);
  const named = ({ tag = [] }: Selector): string => describeNames(tag);
  const isIn = (area: Area): ((cell: Vec3) => boolean) => {
    const cells = new Set(cellsIn(area, context));
    return (cell) => cells.has(grid.indexOf(cell));
  };
  switch (spec.type) {
    case "pin": {
      const pinned = resolveCell(spec.cell, grid.size);
      if (!grid.contains(pinned)) {
        throw new InputError(
          `The pinned cell ${formatCell(spec.cell)} lies outside the level of ${grid.size.join("×")} cells.`,
        );
      }
      return {
        description: `cell ${formatCell(pinned)} is pinned to ${named(spec)}`,
        pinned,
        holds: (markers, isComplete) =>
          !isComplete || select(markers).some((cell) => `${cell}` === `${pinned}`),
      };
    }
    case "position": {
      const { only, never } = spec;
      if (spec.fill || !(only || never)) return undefined;
      const [isAllowed, isBanned] = [only && isIn(only), never && isIn(never)];
      const words = [
        only && `stands only in ${describeArea(only)}`,
        never && `never stands in ${describeArea(never)}`,
      ];
      return {
        description: `${named(spec)} ${words.filter(Boolean).join(" and ")}`,
        holds: (markers) => select(markers).every((cell) => (isAllowed?.(cell) ?? true) && !isBanned?.(cell)),
      };
    }
    case "distance": {
      const { min = 0, max = Infinity, to } = spec;
      return {
        description: `each ${named(spec)} is ${describeRange(spec)} cells from the nearest ${to ? named(to) : "other"}`,
        holds: (markers, isComplete) =>
          select(markers).every((cell) => {
            const others = select(markers, to).filter((other) => other !== cell);
            const nearest = Math.min(...others.map((other) => distanceBetween(cell, other)));
            return nearest >= min && (nearest <= max || (!isComplete && others.length === 0));
          }),
      };
    }
    case "count": {
      if (spec.per) return undefined;
      const { min = 0, max = Infinity } = spec;
      const isCounted = spec.in ? isIn(spec.in) : (): boolean => true;
      return {
        description: `the count of ${named(spec)} is ${describeRange(spec)}${spec.in ? ` in ${describeArea(spec.in)}` : ""}`,
        count: { min, max: spec.in ? Infinity : max },
        holds(markers, isComplete) {
          const count = select(markers).filter(isCounted).length;
          return count <= max && (!isComplete || count >= min);
        },
      };
    }
    default:
      return undefined;
  }
}
