import type { CompiledKit } from "../../kit/compile.ts";
import { derivation } from "../../kit/derived.ts";
import { INSIDE } from "../../kit/kit.ts";
import type { Floor } from "../../navigation/floors.ts";
import { leadsStraightOn, portalSpan } from "../../navigation/portals.ts";
import type { Walkability } from "../../navigation/walkability.ts";
import {
  findPairs,
  Relation,
  type RelationRows,
  type VariantPairTest,
} from "../../solver/propagators/relation.ts";
import { reverse } from "../../topology/topology.ts";
import { most } from "../../util/lists.ts";
import type { Flights } from "./flights.ts";
import { listPlannedFloors } from "./measure-kit.ts";

/**
 * How two neighbouring variants meet. "open" joins their floors. "between" also keeps a large module from lying in two
 * rooms. "clear" is open with nothing standing in the way, which matters where one side is narrow. "wall" joins none of
 * their floors.
 */
export type Passage = "open" | "between" | "clear" | "wall";

/** The pairs of variants that make a passage across a face, with the second `rise` storeys higher. */
export type Passages = (kind: Passage, face: number, rise?: number) => Relation;

type TestFactory = (kind: Passage, face: number, rise: number) => VariantPairTest;

const passagePairs = derivation<RelationRows>("passages");

export function createPassages(compiled: CompiledKit, walkability: Walkability, stairs: Flights): Passages {
  const { kit, rules } = compiled;
  const relations = new Map<string, Relation>();
  let createTest: TestFactory | undefined;
  return (kind, face, rise = 0) => {
    const key = `${kind} ${face} ${rise}`;
    let relation = relations.get(key);
    if (relation) return relation;
    const rows = passagePairs(kit, `${key} ${walkability.startTag}`, () => {
      createTest ??= testFactory(compiled, walkability, stairs);
      return findPairs(
        rules.variantCount,
        createTest(kind, face, rise),
        rise > 0 ? undefined : rules.allowed[face],
      );
    });
    relation = new Relation(rules.variantCount, rows);
    relations.set(key, relation);
    return relation;
  };
}

/** Its tests remember their answers, which the kinds of passage across one face share. */
function testFactory({ kit, variants }: CompiledKit, walkability: Walkability, stairs: Flights): TestFactory {
  const planned = listPlannedFloors(kit, walkability, stairs).map((floor) => (floor ? [floor] : []));
  const joinTests = new Map<string, VariantPairTest>();
  return (kind, face, rise) => {
    const own = kind === "wall" ? walkability.floors : planned;
    const [exits, entries] = [face, reverse(face)].map((side) => numberSides(own, side, walkability));
    const key = `${kind === "wall"} ${face} ${rise}`;
    const areJoined =
      joinTests.get(key) ??
      remembered(
        (a, b) => own[a].some((here) => own[b].some((there) => walkability.joins(here, face, rise, there))),
        exits,
        entries,
      );
    joinTests.set(key, areJoined);
    if (kind === "wall") return (a, b) => !areJoined(a, b);
    if (kind === "open") return areJoined;
    if (kind === "between") return (a, b) => variants[a].sockets[face] !== INSIDE && areJoined(a, b);
    const [outWidths, inWidths] = [face, reverse(face)].map((side) =>
      own.map(([floor]) => floor && portalSpan(floor, side).width),
    );
    const isClear: VariantPairTest = (a, b) => leadsStraightOn(own[a][0], face, own[b][0], kit.cellSize);
    // Of the narrower floor, only its portals matter.
    const each = [...own.keys()];
    const [fromNarrower, intoNarrower] = [
      remembered(isClear, exits, each),
      remembered(isClear, each, entries),
    ];
    return (a, b) => areJoined(a, b) && (outWidths[a] <= inWidths[b] ? fromNarrower : intoNarrower)(a, b);
  };
}

/** A number for each variant, equal for those whose floors have the same portals on a side. */
function numberSides(
  floors: readonly (readonly Floor[])[],
  side: number,
  { sideNumber }: Walkability,
): number[] {
  const numbers = new Map<string, number>();
  return floors.map((own) => {
    const key = own
      .map((floor) => sideNumber(floor, side))
      .filter(Boolean)
      .join();
    if (!numbers.has(key)) numbers.set(key, numbers.size);
    return numbers.get(key) ?? 0;
  });
}

/** Tests only the first of the pairs whose variants have the same two numbers. */
function remembered(
  test: VariantPairTest,
  firsts: readonly number[],
  seconds: readonly number[],
): VariantPairTest {
  const [UNKNOWN, YES, NO] = [0, 1, 2];
  const stride = most(seconds) + 1;
  const answers = new Uint8Array((most(firsts) + 1) * stride);
  return (a, b) => {
    const at = firsts[a] * stride + seconds[b];
    if (answers[at] === UNKNOWN) answers[at] = test(a, b) ? YES : NO;
    return answers[at] === YES;
  };
}
