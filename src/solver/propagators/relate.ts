import { addToGroup } from "../../util/grouping.ts";
import type { Constraint } from "../constraint.ts";
import { EMPTY } from "../variant-sets.ts";
import type { BoundRelation, Relation } from "./relation.ts";
import { Worklist } from "./worklist.ts";

export interface RelatedCells {
  readonly first: number;
  readonly second: number;
  readonly relation: Relation;
  /** Set for cells that are not neighbours, so that recovery reopens both when it reopens one. */
  readonly distant?: boolean;
}

/** Makes a relation hold between each pair of cells, neighbours or not. Symmetry and floor plans compile to this. */
export function relateCells(pairs: readonly RelatedCells[]): Constraint {
  const isDistant = (pair: number): boolean => pairs[pair].distant === true;
  const pairsAt = new Map<number, number[]>();
  pairs.forEach(({ first, second }, pair) => {
    addToGroup(pairsAt, first, pair);
    addToGroup(pairsAt, second, pair);
  });

  return {
    start(domains) {
      const bound = new Map<Relation, BoundRelation>();
      const relations = pairs.map(({ relation }) => {
        const known = bound.get(relation) ?? relation.bind(domains);
        bound.set(relation, known);
        return known;
      });
      const pending = new Worklist(pairs.length);
      const addPending = (pair: number): void => pending.add(pair);
      const enforce = (pair: number): boolean => {
        const { first, second } = pairs[pair];
        // A cell that is given up to the fallback module does not restrict the other.
        const isExempt = domains.get(first) === EMPTY || domains.get(second) === EMPTY;
        return isExempt || relations[pair].enforce(first, second);
      };
      return {
        changed(cell) {
          pairsAt.get(cell)?.forEach(addPending);
        },
        propagate: () => pending.drain(enforce),
        partners: (cell) =>
          (pairsAt.get(cell) ?? [])
            .filter(isDistant)
            .map((pair) => pairs[pair].first + pairs[pair].second - cell),
      };
    },
  };
}
