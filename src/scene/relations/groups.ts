import { z } from "zod";
import { withErrorContextSync } from "../../errors/context.ts";
import { InputError } from "../../errors/input-error.ts";
import { didYouMean } from "../../errors/suggestion.ts";
import { relateGroups } from "../../solver/propagators/groups.ts";
import { formatCell } from "../../topology/space.ts";
import { allCells, areaSchema, cellsIn } from "../area.ts";
import type { Clause } from "../clause.ts";
import type { ConstraintContext } from "../context.ts";
import { partitionCells } from "../partition.ts";
import { createPairTest, type RelationRules } from "./rules.ts";

const length = z.int().min(1);
const partition = z
  .union([
    z.literal("regions"),
    z.strictObject({ per: z.tuple([length, length, length]).readonly() }),
    z.array(areaSchema).readonly(),
  ])
  .describe('"regions", blocks of so many cells, or a list of areas');

const relation = z.string().min(1).describe("Its name in rules");
export const groupRelationSchema = z.union([
  z.strictObject({ relation, within: partition }).describe("Joins every two cells of one group"),
  z.strictObject({ relation, between: partition }).describe("Joins every two cells of different groups"),
]);
/** A relation between every two cells of one group, or of different groups. */
export type GroupRelation = z.infer<typeof groupRelationSchema>;

/** A clause for each group relation. Throws an `InputError` for a rule whose relation no group or edge has. */
export function groupClauses(
  groups: readonly GroupRelation[],
  rules: RelationRules,
  context: ConstraintContext,
): Clause[] {
  const known = [
    ...context.topology.labels.filter((label) => typeof label === "string"),
    ...groups.map((each) => each.relation),
  ];
  for (const [, , name] of [...(rules.allow ?? []), ...(rules.forbid ?? [])]) {
    if (!known.includes(name))
      throw new InputError(
        `rules: No edge or group has the relation ${JSON.stringify(name)}.${didYouMean(name, known)}`,
      );
  }
  return groups.map((group, index) => {
    const [joins, parts] =
      "within" in group ? (["within", group.within] as const) : (["between", group.between] as const);
    const allows = withErrorContextSync("rules", () =>
      createPairTest(rules, group.relation, context.compiled),
    );
    const cells = withErrorContextSync(`groups[${index}]`, () => resolveGroups(parts, context));
    return {
      description: `the rules for ${JSON.stringify(group.relation)} are kept`,
      constraints: [relateGroups({ groups: cells, joins, allows })],
    };
  });
}

function resolveGroups(parts: z.infer<typeof partition>, context: ConstraintContext): number[][] {
  const { grid } = context;
  if (parts === "regions" || "per" in parts)
    return partitionCells(allCells(grid), parts === "regions" ? "region" : parts.per, context);
  const groups = parts.map((area) => cellsIn(area, context));
  const seen = new Set<number>();
  const shared = groups.flat().find((cell) => seen.size === seen.add(cell).size);
  if (shared === undefined) return groups;
  throw new InputError(
    `Cell ${formatCell(grid.cellAt(shared))} is in two groups. List groups that overlap apart, under the same relation.`,
  );
}
