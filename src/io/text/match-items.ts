import { groupBy } from "../../util/grouping.ts";
import { isRecord } from "../../util/objects.ts";

/** The keys that tell which item of a scene's or a kit's list is which, from the surest to the least sure. */
const IDENTITIES = [["id"], ["name"], ["cell", "module"], ["cell", "pass", "offset"], ["from", "to"]];
/** An item with another name is taken for the same one if more than this share of its values are unchanged. */
const MIN_LIKENESS = 0.5;

type ItemFields = Readonly<Record<string, unknown>>;

/**
 * For each item of a list, its index in a later version of that list, or undefined if it was removed.
 * Items may have been added, removed, moved and edited. Only the `wanted` ones are searched for by likeness.
 */
export function matchItems(
  before: readonly unknown[],
  after: readonly unknown[],
  wanted: readonly number[],
): (number | undefined)[] {
  const matches = new Array<number | undefined>(before.length).fill(undefined);
  const free = new Set(after.keys());
  const pair = (from: number, to: number | undefined): void => {
    if (to !== undefined && free.delete(to)) matches[from] = to;
  };
  const pairBy = (keyOf: (item: unknown, at: number) => string | undefined): void => {
    if (wanted.every((from) => matches[from] !== undefined)) return;
    const waiting = groupBy([...free].reverse(), (to) => keyOf(after[to], to));
    waiting.delete(undefined);
    for (const [from, item] of before.entries())
      if (matches[from] === undefined) pair(from, waiting.get(keyOf(item, from))?.pop());
  };

  const isSameLength = before.length === after.length;
  // Numbers are coordinates and sizes, whose place is what they mean.
  if (isSameLength) pairBy((item, at) => (typeof item === "number" ? `${at}` : JSON.stringify([at, item])));
  pairBy((item) => JSON.stringify(item));
  for (const keys of IDENTITIES) pairBy((item) => identityOf(fieldsOf(item), keys));
  for (const from of wanted)
    if (matches[from] === undefined) pair(from, mostAlike(fieldsOf(before[from]), after, free));
  // What is left was rewritten where it stands, unless its type or its cell says that it is something else.
  const isPlain = (item: unknown): boolean => !isRecord(item) || !("type" in item || "cell" in item);
  if (isSameLength) pairBy((item, at) => (isPlain(item) ? `${at}` : undefined));
  return matches;
}

/** A requirement or a preset with no numbers of its own is written as its type alone. */
function fieldsOf(item: unknown): ItemFields {
  return isRecord(item) ? item : typeof item === "string" ? { type: item } : {};
}

function identityOf(fields: ItemFields, keys: readonly string[]): string | undefined {
  return keys[0] in fields ? JSON.stringify([fields.type, ...keys.map((key) => fields[key])]) : undefined;
}

function mostAlike(
  fields: ItemFields,
  items: readonly unknown[],
  free: Iterable<number>,
): number | undefined {
  const [isTyped, hasCell] = ["type" in fields, "cell" in fields];
  // A placement is its cell. The same module elsewhere is another placement.
  if (!isTyped && hasCell) return undefined;
  let best: number | undefined;
  // A scene has many pins, but seldom two other items of one type.
  let bestLikeness = isTyped && !hasCell ? 0 : MIN_LIKENESS;
  for (const at of free) {
    const other = fieldsOf(items[at]);
    if (other.type !== fields.type) continue;
    const keys = Object.keys({ ...fields, ...other });
    const same = keys.filter((key) => JSON.stringify(fields[key]) === JSON.stringify(other[key]));
    if (same.length / keys.length > bestLikeness) [best, bestLikeness] = [at, same.length / keys.length];
  }
  return best;
}
