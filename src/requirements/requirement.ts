import { z } from "zod";
import type { Vec3 } from "../topology/space.ts";
import type { Brief } from "./brief.ts";
import type { Survey } from "./survey.ts";

/** What verifying a requirement found. */
export interface Finding {
  readonly ok: boolean;
  /** Met, but so closely that a navmesh built with other settings might not agree. */
  readonly narrowly?: boolean;
  /** For people to read. */
  readonly measured: string;
  readonly wanted: string;
  /** For tables and scripts. What could not be measured is null. */
  readonly measures: Readonly<Record<string, number | null>>;
  /** The cells to blame, or the ones that were judged if all is well. */
  readonly cells: readonly Vec3[];
  /** Evidence to draw, in metres: walks, sight lines, widths. */
  readonly lines?: readonly (readonly Vec3[])[];
}

/** One type of requirement: its parameters, how it steers generation, and how it is verified. */
export interface RequirementKind<Type extends string = string, Shape extends z.ZodRawShape = z.ZodRawShape> {
  readonly type: Type;
  readonly summary: string;
  readonly parameters: Shape;
  readonly defaults: z.infer<z.ZodObject<Shape>>;
  /** @internal */
  steer(settings: z.infer<z.ZodObject<Shape>>, brief: Brief): void;
  /** @internal */
  verify(settings: z.infer<z.ZodObject<Shape>>, survey: Survey): Finding | Promise<Finding>;
}

export function defineRequirement<const Type extends string, Shape extends z.ZodRawShape>(
  kind: RequirementKind<Type, Shape>,
): RequirementKind<Type, Shape> {
  return kind;
}

export function tag(description: string): z.ZodString {
  return z.string().min(1).describe(description);
}

export function share(description: string): z.ZodNumber {
  return z.number().min(0).max(1).describe(description);
}

export function count(description: string, min = 1): z.ZodNumber {
  return z.number().int().min(min).max(1000).describe(description);
}

/** The finding of a requirement that has nothing to judge. It is never met by default. */
export function lacking(
  survey: Survey,
  tags: readonly string[],
  wanted: string,
  measures: readonly string[],
): Finding | undefined {
  const missing = tags.find((tag) => survey.tagged(tag).length === 0);
  if (missing === undefined) return undefined;
  const unmeasured = Object.fromEntries(measures.map((name) => [name, null]));
  return { ok: false, measured: `no cell tagged "${missing}"`, wanted, measures: unmeasured, cells: [] };
}
