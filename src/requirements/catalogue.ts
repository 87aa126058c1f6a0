import { z } from "zod";
import { chokes } from "./kinds/chokes.ts";
import { enclosed } from "./kinds/enclosed.ts";
import { objectives } from "./kinds/objectives.ts";
import { order } from "./kinds/order.ts";
import { reachable } from "./kinds/reachable.ts";
import { routes } from "./kinds/routes.ts";
import { sight } from "./kinds/sight.ts";
import { sites } from "./kinds/sites.ts";
import { spawns } from "./kinds/spawns.ts";
import { storeys } from "./kinds/storeys.ts";
import { timing } from "./kinds/timing.ts";
import { width } from "./kinds/width.ts";
import type { RequirementKind } from "./requirement.ts";

const KINDS = [
  spawns,
  objectives,
  routes,
  chokes,
  sites,
  timing,
  sight,
  reachable,
  width,
  order,
  storeys,
  enclosed,
];

/** Every type of requirement, with its parameters and their defaults. */
export const REQUIREMENT_KINDS: readonly RequirementKind[] = KINDS;

const PRESETS = {
  competitive: ["spawns", "objectives", "routes", "chokes"],
  tournament: ["spawns", "objectives", "routes", "chokes", "sites", "timing", "sight", "reachable", "width"],
} as const;

type SpecOf<Kind> = Kind extends { type: infer Type; defaults: infer Settings }
  ? { readonly type: Type; readonly name?: string; readonly enabled?: boolean } & Partial<Readonly<Settings>>
  : never;

/** A preset's name, or one requirement. One that has the name of an earlier one changes that one. */
export type RequirementSpec = keyof typeof PRESETS | SpecOf<(typeof KINDS)[number]>;

/** A requirement with every parameter filled in. */
export interface Requirement {
  readonly name: string;
  readonly kind: RequirementKind;
  readonly settings: Readonly<Record<string, unknown>>;
}

export function resolveRequirements(specs: readonly RequirementSpec[] = []): Requirement[] {
  const resolved = new Map<string, Requirement>();
  for (const spec of z.array(requirementSchema()).parse(specs)) {
    const entries: Exclude<RequirementSpec, string>[] =
      typeof spec === "string" ? PRESETS[spec].map((type) => ({ type })) : [spec];
    for (const { type, name = type, enabled = true, ...settings } of entries) {
      const kind = REQUIREMENT_KINDS.find((kind) => kind.type === type);
      const earlier = resolved.get(name);
      if (!kind || !enabled) resolved.delete(name);
      else
        resolved.set(name, {
          name,
          kind,
          settings: { ...(earlier?.kind === kind ? earlier.settings : kind.defaults), ...settings },
        });
    }
  }
  return [...resolved.values()];
}

let schema: z.ZodType<RequirementSpec> | undefined;

export function requirementSchema(): z.ZodType<RequirementSpec> {
  if (schema) return schema;
  const [first, ...rest] = REQUIREMENT_KINDS.map(({ type, summary, parameters }) =>
    z
      .strictObject({
        type: z.literal(type),
        name: z.string().min(1).optional().describe("Tells apart several of one type; the type by default"),
        enabled: z.boolean().optional().describe("False drops the earlier requirement of this name"),
        ...z.object(parameters).partial().shape,
      })
      .describe(summary),
  );
  const union = z.union([
    z.enum(["competitive", "tournament"]),
    z.discriminatedUnion("type", [first, ...rest]),
  ]);
  // Built from the same list as the type, in a loop that the compiler cannot follow.
  schema = union as z.ZodType<RequirementSpec>;
  return schema;
}
