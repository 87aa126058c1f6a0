import type { output, ZodType } from "zod";
import type { JsonPath } from "../../errors/json-path.ts";
import { type JsonDocument, parseJson, setOwn } from "./parse-json.ts";
import { describeIssue, formatPath, quotedNumber, resolveUnionIssues } from "./schema-issues.ts";

/** zod drops `__proto__` keys, so they pass through it under this name. */
const PROTO_ALIAS = "\uE000__proto__";

/**
 * Parses JSON with comments and checks it against `schema`. A number in quotes is accepted where a number is wanted.
 */
export function readJson<Schema extends ZodType>(
  bytes: Uint8Array,
  file: string,
  schema: Schema,
): JsonDocument<output<Schema>> {
  return checkJson(parseJson(bytes, file), schema);
}

/** The second half of `readJson`, for a caller that looks at the document before choosing a schema. */
export function checkJson<Schema extends ZodType>(
  document: JsonDocument,
  schema: Schema,
): JsonDocument<output<Schema>> {
  const aliased = hasProtoKey(document.value);
  let value = aliased ? respell(document.value, "__proto__", PROTO_ALIAS) : document.value;
  for (;;) {
    const result = schema.safeParse(value, { error: describeIssue, reportInput: true });
    if (result.success) {
      const data = aliased ? respell(result.data, PROTO_ALIAS, "__proto__") : result.data;
      return { ...document, value: data as output<Schema> };
    }
    const issues = resolveUnionIssues(result.error.issues);
    const quoted = issues.filter(
      (issue) => quotedNumber(issue) !== undefined && typeof valueAt(value, issue.path) === "string",
    );
    if (quoted.length === 0) {
      // A misspelt key also makes the right one go missing, and the misspelling is the better clue.
      const issue = issues.find(({ code }) => code === "unrecognized_keys") ?? issues[0];
      const keys = issue.code === "unrecognized_keys" ? [issue.keys[0]] : [];
      const reason = issue.path.length > 0 ? `${formatPath(issue.path)}: ${issue.message}` : issue.message;
      const path = respell([...issue.path, ...keys], PROTO_ALIAS, "__proto__") as JsonPath;
      return document.fail(path, reason.replaceAll(PROTO_ALIAS, "__proto__"));
    }
    // On a copy, so that the document can still be checked against another schema.
    const root = [structuredClone(value)];
    for (const issue of quoted) {
      const path = [0, ...issue.path];
      setOwn(valueAt(root, path.slice(0, -1)) as object, path[path.length - 1], quotedNumber(issue));
    }
    value = root[0];
  }
}

function valueAt(root: unknown, path: JsonPath): unknown {
  return path.reduce((value, step) => (value as Record<PropertyKey, unknown> | undefined)?.[step], root);
}

function hasProtoKey(value: unknown): boolean {
  if (typeof value !== "object" || value === null) return false;
  return Object.hasOwn(value, "__proto__") || Object.values(value).some(hasProtoKey);
}

/** A copy with `from` spelled `to`, as a key or as text, so that references to a key keep matching it. */
function respell(value: unknown, from: string, to: string): unknown {
  const inner = (item: unknown): unknown => respell(item, from, to);
  if (typeof value !== "object" || value === null) return value === from ? to : value;
  if (Array.isArray(value)) return value.map(inner);
  if (value instanceof Set) return new Set([...value].map(inner));
  if (value instanceof Map) return new Map([...value].map(([key, item]) => [inner(key), inner(item)]));
  if (Object.getPrototypeOf(value) !== Object.prototype) return value;
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [inner(key), inner(item)]));
}
