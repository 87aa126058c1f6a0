import { z } from "zod";
import type { FailAt } from "../../errors/json-path.ts";
import { didYouMean } from "../../errors/suggestion.ts";
import type { KitDocument } from "../../kit/document.ts";
import { readAsciiHead } from "../files/bytes.ts";
import type { JsonDocument } from "../text/parse-json.ts";
import { checkJson } from "../text/read-json.ts";

/** How much of a file is searched to tell whether it is a socket table. */
const HEAD_BYTES = 1 << 20;
/** The order of a module's sockets in the table: left, back, right, front, top, bottom. */
const TABLE_FACES = ["-x", "+z", "+x", "-z", "+y", "-y"] as const;

const name = z.string().min(1);
const lists = z.looseObject({ Modules: z.array(name).min(1), Sockets: z.array(name) });
const module = z.looseObject({ Name: name, Sockets: z.array(name).length(TABLE_FACES.length) });

/** Guesses from a file's keys, without parsing it, so the file may be of any kind. */
export function looksLikeSocketTable(bytes: Uint8Array): boolean {
  const text = readAsciiHead(bytes, HEAD_BYTES);
  return /"Modules"\s*:\s*\[/.test(text) && /"Sockets"\s*:\s*\[/.test(text);
}

export function isSocketTable(value: unknown): boolean {
  return typeof value === "object" && value !== null && ("Modules" in value || "Sockets" in value);
}

/** Converts a socket table to a kit document, whose errors still point at the lines of the table. */
export function readSocketTable(json: JsonDocument): JsonDocument<KitDocument> {
  const { Modules: keys, Sockets: socketNames } = checkJson(json, lists).value;
  const entries = new Map(Object.entries(json.value as object));
  const entryOf = <Schema extends z.ZodType>(
    list: string,
    index: number,
    key: string,
    schema: Schema,
  ): z.output<Schema> => {
    if (!entries.has(key))
      json.fail(
        [list, index],
        `${JSON.stringify(key)} is listed in "${list}" but has no entry.${didYouMean(key, entries.keys())}`,
      );
    const fail: FailAt = (path, reason) => json.fail([key, ...path], `${JSON.stringify(key)}: ${reason}`);
    return checkJson({ file: json.file, value: entries.get(key), fail }, schema).value;
  };
  const modules = keys.map((key, index) => {
    const { Name, Sockets } = entryOf("Modules", index, key, module);
    return { name: Name, sockets: Object.fromEntries(TABLE_FACES.map((face, at) => [face, Sockets[at]])) };
  });
  const sockets = socketNames.map((key, index) => [
    key,
    { fits: entryOf("Sockets", index, key, z.array(name)) },
  ]);
  return {
    file: json.file,
    value: { modules, sockets: Object.fromEntries(sockets) },
    fail: ([section, item, key, step], reason) => {
      if (section === "sockets") return json.fail([item, step], reason);
      if (section !== "modules" || item === undefined) return json.fail([], reason);
      const face = (TABLE_FACES as readonly PropertyKey[]).indexOf(step);
      return json.fail([keys[item as number], ...(key === "sockets" ? ["Sockets", face] : ["Name"])], reason);
    },
  };
}
