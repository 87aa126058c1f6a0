export interface WriteJsonOptions {
  /** The keys whose arrays or objects get exactly one item a line, however long or short the items are. */
  readonly oneItemALine?: readonly string[];
}

const LINE_WIDTH = 110;

/**
 * JSON that diffs well: keys in the order given, short values on one line, a final newline.
 * A `Map` is written as an object, and undefined properties are left out.
 */
export function writeJson(value: unknown, { oneItemALine = [] }: WriteJsonOptions = {}): string {
  const write = (item: unknown, indent: string, key?: string): string => {
    const entries = entriesOf(item);
    if (!entries?.length) return inline(item);
    const listed = key !== undefined && oneItemALine.includes(key);
    if (!listed && indent !== "") {
      const line = inline(item);
      if (indent.length + labelOf(key).length + line.length < LINE_WIDTH) return line;
    }
    const inner = `${indent}  `;
    const lines = entries.map(
      ([name, child]) => inner + labelOf(name) + (listed ? inline(child) : write(child, inner, name)),
    );
    const [open, close] = Array.isArray(item) ? "[]" : "{}";
    return `${open}\n${lines.join(",\n")}\n${indent}${close}`;
  };
  return `${write(value, "")}\n`;
}

function inline(value: unknown): string {
  const entries = entriesOf(value);
  if (!entries) return JSON.stringify(value) ?? "null";
  const items = entries.map(([key, item]) => labelOf(key) + inline(item)).join(", ");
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
