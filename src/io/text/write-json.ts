export interface WriteJsonOptions {
  /** The keys whose arrays or objects get exactly one item a line, however long or short the items are. */
  readonly oneItemALine?: readonly string[];
  /** For a top-level key, the keys inside it that get one item a line. What holds them is never put on one line. */
  readonly listsWithin?: ReadonlyMap<string, readonly string[]>;
}

const LINE_WIDTH = 110;

/**
 * JSON that diffs well: keys in the order given, short values on one line, a final newline.
 * A `Map` is written as an object, and undefined properties are left out.
 */
export function writeJson(value: unknown, { oneItemALine = [], listsWithin }: WriteJsonOptions = {}): string {
  const write = (item: unknown, indent: string, key?: string, lists: readonly string[] = []): string => {
    const entries = entriesOf(item);
    if (!entries?.length) return inlineJson(item);
    const listed = key !== undefined && (oneItemALine.includes(key) || lists.includes(key));
    if (!listed && indent !== "" && !holdsKey(item, lists)) {
      const line = inlineJson(item);
      if (indent.length + labelOf(key).length + line.length < LINE_WIDTH) return line;
    }
    const inner = `${indent}  `;
    const lines = entries.map(([name, child]) => {
      const innerLists = (indent === "" && name !== undefined && listsWithin?.get(name)) || lists;
      return inner + labelOf(name) + (listed ? inlineJson(child) : write(child, inner, name, innerLists));
    });
    const [open, close] = Array.isArray(item) ? "[]" : "{}";
    return `${open}\n${lines.join(",\n")}\n${indent}${close}`;
  };
  return `${write(value, "")}\n`;
}

function holdsKey(value: unknown, keys: readonly string[]): boolean {
  if (keys.length === 0) return false;
  return (entriesOf(value) ?? []).some(([key = "", item]) => keys.includes(key) || holdsKey(item, keys));
}

/** JSON on one line, spaced as `writeJson` spaces it. */
export function inlineJson(value: unknown): string {
  const entries = entriesOf(value);
  if (!entries) return JSON.stringify(value) ?? "null";
  const items = entries.map(([key, item]) => labelOf(key) + inlineJson(item)).join(", ");
  if (Array.isArray(value)) return `[${items}]`;
  return items === "" ? "{}" : `{ ${items} }`;
}

function entriesOf(value: unknown): [key: string | undefined, item: unknown][] | undefined {
  if (typeof value !== "object" || value === null) return undefined;
  if (Array.isArray(value)) return value.map((item) => [undefined, item]);
  const entries: [string, unknown][] = value instanceof Map ? [...value] : Object.entries(value);
  return entries.filter(([, item]) => item !== undefined);
}

function labelOf(key: string | undefined): string {
  return key === undefined ? "" : `${JSON.stringify(String(key))}: `;
}
