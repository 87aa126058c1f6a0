import { z } from "zod";
import type { CompiledKit } from "../../kit/compile.ts";
import type { VariantPairTest } from "../../solver/propagators/relation.ts";
import { Rules } from "../../solver/rules.ts";
import { namesSchema, variantsNamed } from "../regions/categories.ts";

const rule = z.tuple([namesSchema, namesSchema, z.string().min(1)]).readonly();

export const relationRulesSchema = z.strictObject({
  allow: z.array(rule).readonly().optional().describe("Only these pairs may stand in the relation"),
  forbid: z.array(rule).readonly().optional().describe("These may not. Without any to allow, all others may"),
});

/** Each rule is (module, module, relation). A category, a tag or a list may stand for a module. */
export type RelationRules = z.infer<typeof relationRulesSchema>;

/** Tests whether two variants may stand in a relation. If the relation has no "allow" rule, `byDefault` decides. */
export function createPairTest(
  { allow = [], forbid = [] }: RelationRules,
  relation: string,
  compiled: CompiledKit,
  byDefault?: VariantPairTest,
): VariantPairTest {
  const [allowed, forbidden] = [allow, forbid].map((rules) => {
    const own = rules.filter((each) => each[2] === relation);
    if (own.length === 0) return undefined;
    const pairs = new Rules(compiled.rules.weights, 2);
    for (const [firsts, seconds] of own) {
      const others = variantsNamed(seconds, compiled);
      for (const first of variantsNamed(firsts, compiled))
        for (const second of others) pairs.allow(first, 0, second);
    }
    return pairs;
  });
  return (first, second) =>
    !forbidden?.allows(first, 0, second) &&
    (allowed?.allows(first, 0, second) ?? byDefault?.(first, second) ?? forbidden !== undefined);
}
