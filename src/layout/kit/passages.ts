import type { CompiledKit } from "../../kit/compile.ts";
import { INSIDE } from "../../kit/kit.ts";
import type { Floor } from "../../navigation/floors.ts";
import { leadsStraightOn, portalSpan } from "../../navigation/portals.ts";
import type { Walkability } from "../../navigation/walkability.ts";
import { Relation } from "../../solver/propagators/relation.ts";
import { reverse } from "../../topology/topology.ts";

/**
 * How two neighbouring variants meet. "open" joins their floors. "between" also keeps a large module from lying in two
 * rooms. "clear" is open with nothing standing in the way, which matters where one side is narrow. "wall" joins none of
 * their floors.
 */
export type Passage = "open" | "between" | "clear" | "wall";

/** The pairs of variants that make a passage across a face, with the second `rise` storeys higher. */
export type Passages = (kind: Passage, face: number, rise?: number) => Relation;

type VariantPairTest = (a: number, b: number) => boolean;

/** `walked` has, for each variant, the floor that a floor plan leads over, if there is one. */
export function createPassages(
  { kit, rules, variants }: CompiledKit,
  { floors, joins }: Walkability,
  walked: readonly (readonly Floor[])[],
): Passages {
  const createTest = (kind: Passage, face: number, rise: number): VariantPairTest => {
    const own = kind === "wall" ? floors : walked;
    const [exits, entries] = [face, reverse(face)].map((side) => numberSides(own, side));
    const areJoined = remembered(
      (a, b) => own[a].some((here) => own[b].some((there) => joins(here, face, rise, there))),
      (a, b) => exits[a] * own.length + entries[b],
    );
    if (kind === "wall") return (a, b) => !areJoined(a, b);
    if (kind === "open") return areJoined;
    if (kind === "between") return (a, b) => variants[a].sockets[face] !== INSIDE && areJoined(a, b);
    const [outWidths, inWidths] = [face, reverse(face)].map((side) =>
      own.map(([floor]) => floor && portalSpan(floor, side).width),
    );
    const isClear = remembered(
      (a, b) => leadsStraightOn(own[a][0], face, own[b][0], kit.cellSize),
      // Of the narrower floor, only its portals matter.
      (a, b) =>
        outWidths[a] <= inWidths[b] ? exits[a] * own.length + b : -1 - (entries[b] * own.length + a),
    );
    return (a, b) => areJoined(a, b) && isClear(a, b);
  };
  const relations = new Map<string, Relation>();
  return (kind, face, rise = 0) => {
    const key = `${kind} ${face} ${rise}`;
    const known = relations.get(key);
    if (known) return known;
    const holds = createTest(kind, face, rise);
    const relation = new Relation(
      rules.variantCount,
      (a, b) => (rise > 0 || rules.allows(a, face, b)) && holds(a, b),
    );
    relations.set(key, relation);
    return relation;
  };
}

/** A number for each variant, equal for those whose floors have the same portals on a side. */
function numberSides(floors: readonly (readonly Floor[])[], side: number): number[] {
  const numbers = new Map<string, number>();
  return floors.map((own) => {
    const key = own
      .flatMap(({ portals }) => portals.flatMap(({ face, ends }) => (face === side ? `${ends}` : [])))
      .join(" ");
    if (!numbers.has(key)) numbers.set(key, numbers.size);
    return numbers.get(key) ?? 0;
  });
}

/** Tests only the first of the pairs that have the same key. */
function remembered(test: VariantPairTest, keyOf: (a: number, b: number) => number): VariantPairTest {
  const answers = new Map<number, boolean>();
  return (a, b) => {
    const key = keyOf(a, b);
    let answer = answers.get(key);
    if (answer === undefined) {
      answer = test(a, b);
      answers.set(key, answer);
    }
    return answer;
  };
}
