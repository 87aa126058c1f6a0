import { InputError } from "../../../errors/input-error.ts";
import { checkLimit } from "../../../errors/limits.ts";
import { positionAt } from "../../text/decode-text.ts";
import { checkVersion, type FbxRecord, type FbxValue } from "./records.ts";

/** A comment, a string, a brace, a record's name with its colon, or a bare word. Commas only separate. */
const TOKEN = /;.*|"[^"]*"?|[{}]|[^\s,;"{}:]+(?:[ \t]*:)?/g;
const LONG_INTEGER = /^-?\d{16,20}$/;

/** The records of a text file, as the children of a nameless one. Indentation and line breaks mean nothing. */
export function parseText(text: string): FbxRecord {
  const version =
    /FBXVersion\s*:\s*(\d+)/.exec(text)?.[1] ??
    /^\s*; FBX (\d)\.(\d)/.exec(text)?.slice(1).join("").padEnd(4, "0");
  if (version === undefined) throw new InputError("This is not an FBX file.");
  checkVersion(Number(version));

  const tokens = new RegExp(TOKEN);
  const next = (): string | undefined => {
    let found = tokens.exec(text)?.[0];
    while (found?.startsWith(";")) found = tokens.exec(text)?.[0];
    return found;
  };
  let token = next();
  const fail = (problem: string): never => {
    throw new Error(`${problem} on line ${positionAt(text, tokens.lastIndex).line}`);
  };

  const readValues = (): FbxValue[] => {
    const values: FbxValue[] = [];
    for (token = next(); token && token !== "{" && token !== "}" && !isName(token); token = next())
      values.push(toValue(token));
    return values;
  };
  const readRecords = (depth: number): FbxRecord[] => {
    checkLimit("nesting", depth);
    const records: FbxRecord[] = [];
    while (token !== undefined && isName(token)) {
      const name = token.slice(0, -1).trim();
      const values = readValues();
      const children = token === "{" ? readBlock(depth + 1) : [];
      // An array is written "Name: *3 { a: 1,2,3 }".
      const declared = /^\*(\d+)$/.exec(String(values[0]))?.[1];
      if (declared === undefined || children[0]?.name !== "a") records.push({ name, values, children });
      else {
        const array = Float64Array.from(children[0].values, Number);
        if (array.length !== Number(declared))
          fail(`${name} has ${array.length} numbers and not the ${declared} that it declares, ending`);
        records.push({ name, values: [array], children: [] });
      }
    }
    return records;
  };
  const readBlock = (depth: number): FbxRecord[] => {
    token = next();
    const records = readRecords(depth);
    if (token === undefined) throw new Error("it ends too early");
    if (token !== "}") fail("a record has no name");
    token = next();
    return records;
  };

  const children = readRecords(0);
  if (token !== undefined) fail(token === "}" ? "a brace closes nothing" : "a record has no name");
  return { name: "", values: [], children };
}

function isName(token: string): boolean {
  return token.endsWith(":") && !token.startsWith('"');
}

function toValue(token: string): FbxValue {
  if (token.startsWith('"')) return token.slice(1, -1).replaceAll("&quot;", '"');
  if (LONG_INTEGER.test(token)) return BigInt(token);
  const number = Number(token);
  return Number.isNaN(number) ? token : number;
}
