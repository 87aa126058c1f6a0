import { z } from "zod";
import { relateGroups } from "../../constraints/groups.ts";
import { InputError } from "../../errors/input-error.ts";
import { didYouMean } from "../../errors/suggestion.ts";
import { formatCell } from "../../topology/space.ts";
import { blamingNow } from "../blame.ts";
import { areaSchema, cellsIn, cellsWhere } from "../constraints/area.ts";
import type { Clause, Stage } from "../constraints/kind.ts";
import { partsOf } from "../constraints/parts.ts";
import { pairTest, type RelationRules } from "./rules.ts";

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
export type GroupRelation = z.infer<typeof groupRelationSchema>;

/** A clause for each group relation. Refuses a rule about a relation that neither they nor a graph have. */
export function groupClauses(groups: readonly GroupRelation[], rules: RelationRules, stage: Stage): Clause[] {
  const known = [
    ...stage.board.labels.filter((label) => typeof label === "string"),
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
    const allows = blamingNow("rules", () => pairTest(rules, group.relation, stage.compiled));
    const cells = blamingNow(`groups[${index}]`, () => groupsOf(parts, stage));
    return {
      description: `the rules for ${JSON.stringify(group.relation)} are kept`,
      constraints: [relateGroups({ groups: cells, joins, allows })],
    };
  });
}

function groupsOf(parts: z.infer<typeof partition>, stage: Stage): number[][] {
  const { grid } = stage;
  if (parts === "regions" || "per" in parts)
    return partsOf(
      cellsWhere(grid, () => true),
      parts === "regions" ? "region" : parts.per,
      stage,
    );
  const groups = parts.map((area) => cellsIn(area, stage));
  const seen = new Set<number>();
  const shared = groups.flat().find((cell) => seen.size === seen.add(cell).size);
  if (shared === undefined) return groups;
  throw new InputError(
    `Cell ${formatCell(grid.cellAt(shared))} is in two groups. List groups that overlap apart, under the same relation.`,
  );
}
