import type { z } from "zod";
import { labelOfKey } from "../wording.ts";
import { isRecord } from "./form-model.ts";

/** The keys and indices that lead from a form's value to one of its fields. */
export type FieldPath = readonly PropertyKey[];

/** Why a form's value is not accepted, and the field to say it beside. An empty path means the whole form. */
export interface FormProblem {
  readonly path: FieldPath;
  readonly message: string;
}

/** A field refuses a bad entry by itself, so what the schema finds is mostly something that is not filled in yet. */
export function findSchemaProblem(schema: z.ZodType, value: unknown): FormProblem | undefined {
  const [first] = schema.safeParse(value).error?.issues ?? [];
  if (!first) return undefined;
  const path = [...first.path, ...pathInUnion(first)];
  const found = path.reduce(
    (inner, key) => (isRecord(inner) || Array.isArray(inner) ? Reflect.get(inner, key) : undefined),
    value,
  );
  const isBlank = found === undefined || found === "" || (Array.isArray(found) && found.length === 0);
  return { path, message: isBlank ? "Fill this in." : `${first.message}.` };
}

/** Of a union's options, the one that the value is meant for fails deepest. */
function pathInUnion(issue: z.core.$ZodIssue): FieldPath {
  if (issue.code !== "invalid_union") return [];
  const near = issue.errors.flatMap((issues) => (issues.length === 1 ? [issues[0].path] : []));
  return near.sort((a, b) => b.length - a.length)[0] ?? [];
}

/** A message that was written for a scene file, with each of these keys called as its field is labelled. */
export function withFieldLabels(message: string, keys: readonly string[]): string {
  return message
    .replace(/^[\w.[\]]*\[\d+\][\w.[\]]*: /, "")
    .replace(/"(\w+)"/g, (quoted, key) => (keys.includes(key) ? labelOfKey(key) : quoted));
}
