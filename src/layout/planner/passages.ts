import type { CompiledKit } from "../../kit/compile.ts";
import { leadsStraightOn } from "../../navigation/portals.ts";
import type { Walkability } from "../../navigation/walkability.ts";
import { Relation } from "../../solver/propagators/relation.ts";

/**
 * How two neighbouring variants meet. "open" joins their main floors on one storey, and "up" joins them from one
 * storey to the next. "clear" is open with nothing standing in the way, which matters where one side is narrow.
 * "shut" joins none of their floors.
 */
export type Passage = "open" | "clear" | "up" | "shut";

/** The pairs of variants that make a passage of that kind across a face. */
export type Passages = (kind: Passage, face: number) => Relation;

const relationsByWalkability = new WeakMap<Walkability, Map<string, Relation>>();

export function createPassages({ kit, rules }: CompiledKit, walkability: Walkability): Passages {
  const { floors, joins } = walkability;
  const relations = relationsByWalkability.get(walkability) ?? new Map<string, Relation>();
  relationsByWalkability.set(walkability, relations);
  const mainFloorsJoin = (a: number, face: number, rise: number, b: number): boolean =>
    floors[a].length > 0 && floors[b].length > 0 && joins(floors[a][0], face, rise, floors[b][0]);
  const tests: Record<Passage, (a: number, face: number, b: number) => boolean> = {
    open: (a, face, b) => rules.allows(a, face, b) && mainFloorsJoin(a, face, 0, b),
    clear: (a, face, b) =>
      tests.open(a, face, b) && leadsStraightOn(floors[a][0], face, floors[b][0], kit.cellSize),
    up: (a, face, b) => mainFloorsJoin(a, face, 1, b),
    shut: (a, face, b) =>
      rules.allows(a, face, b) &&
      !floors[a].some((here) => floors[b].some((there) => joins(here, face, 0, there))),
  };
  return (kind, face) => {
    const relation =
      relations.get(kind + face) ?? new Relation(rules.variantCount, (a, b) => tests[kind](a, face, b));
    relations.set(kind + face, relation);
    return relation;
  };
}
