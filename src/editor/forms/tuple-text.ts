import { parseNumber } from "../controls/numbers.ts";
import type { ShapeOfType } from "./form-model.ts";

/** "1, 0, 2", or for a list "1, 0, 2; 3, 0, 2". */
export function formatTuples({ isList }: ShapeOfType<"tuple">, value: unknown): string {
  if (!Array.isArray(value)) return "";
  return (isList ? value : [value]).map((tuple) => tuple.join(", ")).join("; ");
}

export function parseTuples(
  { isList, length, range }: ShapeOfType<"tuple">,
  text: string,
): { readonly value?: unknown; readonly problem?: string } {
  const tuples = text
    .split(";")
    .map((part) => part.split(/[\s,[\]]+/).filter(Boolean))
    .filter((words) => words.length > 0);
  if (tuples.some((words) => words.length !== length) || (!isList && tuples.length !== 1))
    return {
      problem: `Enter ${length} numbers with commas between${isList ? ", and a semicolon before the next" : ""}.`,
    };
  const parsed = tuples.map((words) => words.map((word) => parseNumber(word, range)));
  const refused = parsed.flat().find(({ problem }) => problem);
  const numbers = parsed.map((tuple) => tuple.map(({ number }) => number));
  return refused ? { problem: refused.problem } : { value: isList ? numbers : numbers[0] };
}
