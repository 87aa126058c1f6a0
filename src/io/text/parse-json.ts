import { printParseErrorCode, visit } from "jsonc-parser";
import { InputError } from "../../errors/input-error.ts";
import type { FailAt, JsonPath } from "../../errors/json-path.ts";
import { LIMITS, overLimit } from "../../errors/limits.ts";
import { decodeText, positionAt } from "./decode-text.ts";

/** A parsed file. `fail` throws an error with the line and column of the value at a path. */
export interface JsonDocument<Value = unknown> {
  readonly file: string;
  readonly value: Value;
  readonly fail: FailAt;
}

const MAX_QUOTED_CHARACTERS = 40;
const SYNTAX_FAULTS: Record<string, string> = {
  InvalidNumberFormat: "this is not a number",
  PropertyNameExpected: "a key in double quotes is expected",
  ValueExpected: "a value is expected",
  ColonExpected: "a colon is missing",
  CommaExpected: "a comma is missing",
  CloseBraceExpected: 'a closing "}" is missing',
  CloseBracketExpected: 'a closing "]" is missing',
  EndOfFileExpected: "there is more after the document's end",
  UnexpectedEndOfComment: "this comment is not closed",
  UnexpectedEndOfString: "this text has no closing quote",
  UnexpectedEndOfNumber: "this number is not finished",
  InvalidUnicode: "\\u needs four hexadecimal digits. In a path, write / or \\\\",
  InvalidEscapeCharacter: "a backslash must be doubled. In a path, write / or \\\\",
  InvalidCharacter: "text may not hold a tab or another control character",
};

/** Parses JSON with comments and trailing commas, and checks nothing else. `__proto__` is a key like any other. */
export function parseJson(bytes: Uint8Array, file: string): JsonDocument {
  const text = decodeText(bytes, file);
  if (text.trim() === "") throw new InputError("The file is empty.", { file });
  const failAt = (offset: number, reason: string): never => {
    throw new InputError(reason, { file, ...positionAt(text, offset) });
  };
  return {
    file,
    value: parsePlainJson(text) ?? buildValue(text, failAt),
    fail: (path, reason) => failAt(findOffset(text, path), reason),
  };
}

/** Sets a key without running the `__proto__` setter. */
export function setOwn(object: object, key: PropertyKey, value: unknown): void {
  if (key !== "__proto__") Reflect.set(object, key, value);
  else Object.defineProperty(object, key, { value, enumerable: true, writable: true, configurable: true });
}

/** The engine's parser is many times as fast. Undefined if the text has comments or any fault, which it cannot place. */
function parsePlainJson(text: string): unknown {
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch {
    return undefined;
  }
  // A key that appears twice is dropped in silence. A string can look like the end of a key, which only costs time.
  const keyEnd = /"\s*:/g;
  let keyEnds = 0;
  while (keyEnd.test(text)) keyEnds++;
  return countKeys(value, 1) === keyEnds ? value : undefined;
}

/** The keys of all objects in a value. Infinite if they are nested too deeply. */
function countKeys(value: unknown, depth: number): number {
  if (typeof value !== "object" || value === null) return 0;
  if (depth > LIMITS.nesting) return Infinity;
  const items = Array.isArray(value) ? value : Object.values(value);
  let count = items === value ? 0 : items.length;
  for (let at = 0; at < items.length; at++)
    if (typeof items[at] === "object") count += countKeys(items[at], depth + 1);
  return count;
}

// No syntax tree is kept: it would be many times the size of a large scene, and only an error needs positions.
function buildValue(text: string, failAt: (offset: number, reason: string) => never): unknown {
  const root: unknown[] = [];
  const open: object[] = [root];
  let key = "";
  const add = (value: unknown): void => {
    const parent = open[open.length - 1];
    if (Array.isArray(parent)) parent.push(value);
    else setOwn(parent, key, value);
  };
  const begin = (container: object, offset: number): void => {
    const tooDeep = overLimit("nesting", open.length);
    if (tooDeep) failAt(offset, tooDeep);
    add(container);
    open.push(container);
  };
  visit(
    text,
    {
      onObjectBegin: (offset) => begin({}, offset),
      onArrayBegin: (offset) => begin([], offset),
      onObjectEnd: () => void open.pop(),
      onArrayEnd: () => void open.pop(),
      onLiteralValue: add,
      onObjectProperty(name, offset) {
        if (Object.hasOwn(open[open.length - 1], name))
          failAt(offset, `The key ${JSON.stringify(name)} appears twice. Keep one.`);
        key = name;
      },
      onError(code, offset, length) {
        const found = JSON.stringify(text.slice(offset, offset + Math.min(length, MAX_QUOTED_CHARACTERS)));
        const fault =
          SYNTAX_FAULTS[printParseErrorCode(code)] ??
          `${found} is not a number, true, false, null or text in straight double quotes`;
        failAt(offset, `Broken JSON: ${fault}.${offset >= text.length ? " Is the file cut off?" : ""}`);
      },
    },
    { allowTrailingComma: true },
  );
  return root[0];
}

/** Where the deepest existing step of `path` starts: at its key in an object, at the item in an array. */
function findOffset(text: string, path: JsonPath): number {
  let [bestDepth, bestOffset] = [-1, 0];
  const consider = (here: JsonPath, offset: number): boolean => {
    const onPath = here.length <= path.length && here.every((step, at) => String(step) === String(path[at]));
    if (onPath && here.length > bestDepth) [bestDepth, bestOffset] = [here.length, offset];
    return onPath;
  };
  visit(
    text,
    {
      onObjectBegin: (offset, _length, _line, _column, here) => consider(here(), offset),
      onArrayBegin: (offset, _length, _line, _column, here) => consider(here(), offset),
      // Without these the parser never resumes after a value that was skipped.
      onObjectEnd: () => {},
      onArrayEnd: () => {},
      onLiteralValue: (_value, offset, _length, _line, _column, here) => void consider(here(), offset),
      onObjectProperty: (key, offset, _length, _line, _column, here) =>
        void consider([...here(), key], offset),
    },
    { allowTrailingComma: true },
  );
  return bestOffset;
}
