import { z } from "zod";
import type {
  RequirementKind,
  RequirementSettings,
  RequirementType,
  SingleRequirementSpec,
} from "./kinds.ts";
import { REQUIREMENT_KINDS } from "./kinds.ts";
import { expandPresets, GAME_MODE_KINDS, PRESET_NAMES, type PresetSpec } from "./presets.ts";

/** A preset, or one requirement. A requirement with the name of an earlier one overrides its parameters. */
export type RequirementSpec = PresetSpec | SingleRequirementSpec;

/** A requirement with every parameter filled in. */
export interface Requirement {
  readonly name: string;
  readonly kind: RequirementKind;
  readonly settings: Readonly<Record<string, unknown>>;
}

/** A function for every type of requirement. The compiler reports any type that is left out. */
export type RequirementHandlers<Context, Result> = {
  readonly [Type in RequirementType]: (settings: RequirementSettings<Type>, context: Context) => Result;
};

/** Calls the handler for a requirement's type. */
export function handleRequirement<Context, Result>(
  handlers: RequirementHandlers<Context, Result>,
  { kind, settings }: Requirement,
  context: Context,
): Result {
  // `resolveRequirements` has checked the settings against this type's schema, which the compiler cannot know.
  return handlers[kind.type as RequirementType](settings as never, context);
}

export function settingsOfType<Type extends RequirementType>(
  requirements: readonly Requirement[],
  type: Type,
): RequirementSettings<Type>[] {
  // As above, the settings have been checked against the type's schema.
  return requirements.filter(({ kind }) => kind.type === type).map(({ settings }) => settings as never);
}

/** The tags that a requirement names. Every parameter that is text is one. */
export function tagsOfRequirement({ settings }: Requirement): string[] {
  return Object.values(settings).filter((value) => typeof value === "string");
}

/** Expands presets, applies overrides and fills in defaults. */
export function resolveRequirements(specs: readonly RequirementSpec[] = []): Requirement[] {
  const resolved = new Map<string, Requirement>();
  const entries = expandPresets(z.array(requirementSchema()).parse(specs));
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
  return [...resolved.values()];
}

let schema: z.ZodType<RequirementSpec> | undefined;

export function requirementSchema(): z.ZodType<RequirementSpec> {
  if (schema) return schema;
  const common = {
    name: z.string().min(1).optional().describe("Tells apart several of one type; the type by default"),
    enabled: z.boolean().optional().describe("False drops the earlier requirement of this name"),
  };
  const [first, ...rest] = [...REQUIREMENT_KINDS, ...GAME_MODE_KINDS].map(({ type, summary, parameters }) =>
    z
      .strictObject({
        type: z.literal(type),
        ...common,
        ...z.object(parameters).partial().shape,
      })
      .describe(summary),
  );
  const union = z.union([z.enum(PRESET_NAMES), z.discriminatedUnion("type", [first, ...rest])]);
  // Built from the same list as the type, in a loop that the compiler cannot follow.
  schema = union as z.ZodType<RequirementSpec>;
  return schema;
}
