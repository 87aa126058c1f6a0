import { z } from "zod";
import type { CompiledKit } from "../../kit/compile.ts";
import { namesSchema, variantsCalled } from "../regions/categories.ts";

const rule = z.tuple([namesSchema, namesSchema, z.string().min(1)]).readonly();

export const relationRulesSchema = z.strictObject({
  allow: z.array(rule).readonly().optional().describe("Only these pairs may stand in the relation"),
  forbid: z.array(rule).readonly().optional().describe("These may not. Without any to allow, all others may"),
});

/** Each rule is (module, module, relation). A category, a tag or a list may stand for a module. */
export type RelationRules = z.infer<typeof relationRulesSchema>;

export type PairTest = (first: number, second: number) => boolean;

/** The pairs of variants that may stand in a relation. `byDefault` has the say where no rule allows anything. */
export function pairTest(
  { allow = [], forbid = [] }: RelationRules,
  relation: string,
  compiled: CompiledKit,
  byDefault?: PairTest,
): PairTest {
  const count = compiled.variants.length;
  const [allowed, forbidden] = [allow, forbid].map((rules) => {
    const pairs = new Set<number>();
    for (const [firsts, seconds] of rules.filter((each) => each[2] === relation)) {
      const others = variantsCalled(seconds, compiled);
      for (const first of variantsCalled(firsts, compiled))
        for (const second of others) pairs.add(first * count + second);
    }
    return pairs;
  });
  return (first, second) =>
    !forbidden.has(first * count + second) &&
    (allowed.size > 0
      ? allowed.has(first * count + second)
      : (byDefault?.(first, second) ?? forbidden.size > 0));
}
