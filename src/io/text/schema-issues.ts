import type { core } from "zod";
import type { JsonPath } from "../../errors/json-path.ts";
import { didYouMean } from "../../errors/suggestion.ts";

type Issue = core.$ZodIssue;

const TYPE_NAMES: Record<string, string> = {
  string: "text in quotes",
  number: "a number",
  int: "a whole number",
  boolean: "true or false",
  array: "a list",
  tuple: "a list",
  object: "an object",
  record: "an object",
};

const MAX_QUOTED_CHARACTERS = 80;
/** How much each issue counts against a branch of a union. A wrong tag or key rules it out more than a value does. */
const PENALTIES = { wrongTag: 8, unknownKey: 2, missingKey: 2, wrongValue: 1 };

/** A zod error map that words an issue for whoever wrote the file. A schema's own messages win over it. */
export function describeIssue(issue: core.$ZodRawIssue): string | undefined {
  switch (issue.code) {
    case "invalid_type":
      return expected(TYPE_NAMES[issue.expected] ?? issue.expected, issue.input);
    case "invalid_value":
      return expectedOneOf(issue.values, issue.input);
    case "unrecognized_keys": {
      const { shape = {} } = (issue.inst?._zod.def ?? {}) as { shape?: object };
      const known = Object.keys(shape).filter((key) => key !== "$schema");
      const hint = didYouMean(issue.keys[0], known) || ` The keys are ${known.join(", ")}.`;
      return `Unknown key ${quote(issue.keys[0])}.${hint}`;
    }
    case "too_small":
      return expectedBound(issue, issue.inclusive === false ? "more than" : "at least", issue.minimum);
    case "too_big":
      return expectedBound(issue, issue.inclusive === false ? "less than" : "at most", issue.maximum);
    case "invalid_union":
      return describeUnion(issue);
    default:
      return undefined;
  }
}

/** Replaces each failed union by the issues of the branch that the user most likely meant. */
export function resolveUnionIssues(issues: readonly Issue[], base: JsonPath = []): Issue[] {
  return issues.flatMap((issue) => {
    const path = [...base, ...issue.path];
    const branches = issue.code === "invalid_union" ? issue.errors : [];
    const candidates = branches.filter((branch) => !branch.some(rejectsOutright));
    if (candidates.length === 0) return [{ ...issue, path }];
    const meant = candidates.reduce((best, branch) =>
      branchPenalty(branch) < branchPenalty(best) ? branch : best,
    );
    return resolveUnionIssues(meant, path);
  });
}

/** The number that was put in quotes, if that is all that is wrong. */
export function quotedNumber(issue: Issue): number | undefined {
  const wantsNumber =
    (issue.code === "invalid_type" && (issue.expected === "number" || issue.expected === "int")) ||
    (issue.code === "invalid_value" && issue.values.some((value) => typeof value === "number"));
  const { input } = issue as { input?: unknown };
  if (!wantsNumber || typeof input !== "string") return undefined;
  return /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i.test(input.trim()) ? Number(input) : undefined;
}

/** As in `modules[2].sockets["+x"]`. */
export function formatPath(path: JsonPath): string {
  const steps = path.map((step) =>
    typeof step === "string" && /^[a-z_$][\w$]*$/i.test(step) ? `.${step}` : `[${quote(step)}]`,
  );
  return steps.join("").replace(/^\./, "");
}

function rejectsOutright(issue: Issue): boolean {
  const wrongKind = issue.code === "invalid_type" || issue.code === "invalid_value";
  return wrongKind && issue.path.length === 0 && quotedNumber(issue) === undefined;
}

/** The higher, the less likely it is that the user meant this branch of a union. */
function branchPenalty(branch: readonly Issue[]): number {
  let total = 0;
  for (const issue of branch) {
    if (quotedNumber(issue) !== undefined) continue;
    if (issue.code === "unrecognized_keys") total += PENALTIES.unknownKey * issue.keys.length;
    else if (issue.code === "invalid_value" && issue.values.length === 1) total += PENALTIES.wrongTag;
    else total += issue.input === undefined ? PENALTIES.missingKey : PENALTIES.wrongValue;
  }
  return total;
}

function describeUnion(issue: core.$ZodRawIssue<core.$ZodIssueInvalidUnion>): string | undefined {
  if (issue.discriminator !== undefined && issue.inst) {
    const { propValues } = issue.inst._zod as core.$ZodTypeInternals;
    const found = (issue.input as Record<string, unknown>)[issue.discriminator];
    return expectedOneOf([...(propValues?.[issue.discriminator] ?? [])], found);
  }
  const rejections = issue.errors.flat().filter(rejectsOutright);
  const values = rejections.flatMap((each) => (each.code === "invalid_value" ? each.values : []));
  const types = rejections.flatMap((each) =>
    each.code === "invalid_type" ? [TYPE_NAMES[each.expected] ?? each.expected] : [],
  );
  return rejections.length > 0 ? expectedOneOf(values, issue.input, types) : undefined;
}

function expectedOneOf(values: readonly unknown[], found: unknown, types: readonly string[] = []): string {
  const words = values.filter((value) => typeof value === "string");
  const hint = typeof found === "string" ? didYouMean(found, words) : "";
  return expected([...new Set([...values.map(quote), ...types])].join(" or "), found) + hint;
}

function expectedBound(
  { origin, input, exact }: { origin: string; input?: unknown; exact?: boolean },
  relation: string,
  bound: number | bigint,
): string {
  if (typeof input !== "string" && !Array.isArray(input)) return expected(`${relation} ${bound}`, input);
  const unit = `${origin === "string" ? "character" : "item"}${bound === 1 ? "" : "s"}`;
  return `Expected ${exact ? "exactly" : relation} ${bound} ${unit}, but found ${input.length}.`;
}

function expected(wanted: string, found: unknown): string {
  return found === undefined
    ? `Missing. Expected ${wanted}.`
    : `Expected ${wanted}, but found ${quote(found)}.`;
}

function quote(value: unknown): string {
  if (Array.isArray(value)) return "a list";
  if (typeof value === "object" && value !== null) return "an object";
  if (typeof value !== "string") return String(value);
  return JSON.stringify(
    value.length > MAX_QUOTED_CHARACTERS ? `${value.slice(0, MAX_QUOTED_CHARACTERS)}…` : value,
  );
}
