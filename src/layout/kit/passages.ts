import type { CompiledKit } from "../../kit/compile.ts";
import { INSIDE } from "../../kit/kit.ts";
import type { Floor } from "../../navigation/floors.ts";
import { leadsStraightOn } from "../../navigation/portals.ts";
import type { Walkability } from "../../navigation/walkability.ts";
import { Relation } from "../../solver/propagators/relation.ts";

/**
 * How two neighbouring variants meet. "open" joins their floors. "between" also keeps a large module from lying in two
 * rooms. "clear" is open with nothing standing in the way, which matters where one side is narrow. "wall" joins none of
 * their floors.
 */
export type Passage = "open" | "between" | "clear" | "wall";

/** The pairs of variants that make a passage across a face, with the second `rise` storeys higher. */
export type Passages = (kind: Passage, face: number, rise?: number) => Relation;

/** `walked` has the floor of each variant that a floor plan leads over. */
export function createPassages(
  { kit, rules, variants }: CompiledKit,
  { floors, joins }: Walkability,
  walked: readonly (Floor | undefined)[],
): Passages {
  const holds = (kind: Passage, a: number, face: number, rise: number, b: number): boolean => {
    if (rise === 0 && !rules.allows(a, face, b)) return false;
    if (kind === "wall")
      return !floors[a].some((here) => floors[b].some((there) => joins(here, face, 0, there)));
    const [here, there] = [walked[a], walked[b]];
    if (!here || !there || !joins(here, face, rise, there)) return false;
    if (kind === "between") return variants[a].sockets[face] !== INSIDE;
    return kind === "open" || leadsStraightOn(here, face, there, kit.cellSize);
  };
  const relations = new Map<string, Relation>();
  return (kind, face, rise = 0) => {
    const key = `${kind} ${face} ${rise}`;
    const relation =
      relations.get(key) ?? new Relation(rules.variantCount, (a, b) => holds(kind, a, face, rise, b));
    relations.set(key, relation);
    return relation;
  };
}
