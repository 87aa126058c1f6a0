import fc from "fast-check";
import { expect, it } from "vitest";
import { InputError } from "../../../src/index.ts";
import { compileKit } from "../../../src/tools/index.ts";
import { PIPE_PICTURES, PIPES, POST, pngOf, read } from "./fixtures.ts";

const utf8 = (text) => new TextEncoder().encode(text);
const TOKENS = [
  "<",
  ">",
  '"',
  "&",
  "<!--",
  "<!DOCTYPE a [",
  "<__proto__/>",
  "-1",
  "1e999",
  "99999999999",
  " ",
  "\n",
  "\0",
  "/>",
];

it.each([
  ["Pipes.xml", utf8(PIPES)],
  ["post.txt", utf8(POST)],
  ["image.png", pngOf(["abab", "bbaa", "abba"])],
])("a damaged %s gives a clear error or a usable kit", async (path, whole) => {
  const insertion = fc.oneof(fc.uint8Array({ maxLength: 2 }), fc.constantFrom(...TOKENS).map(utf8));
  const edit = fc.tuple(fc.nat(whole.length), fc.constantFrom(0, 1, 5, 40, 9999), insertion);
  let refused = 0;
  await fc.assert(
    fc.asyncProperty(fc.array(edit, { minLength: 1, maxLength: 3 }), async (edits) => {
      const bytes = [...whole];
      for (const [at, removed, inserted] of edits) bytes.splice(at, removed, ...inserted);
      const result = await read({ [path]: Uint8Array.from(bytes), ...PIPE_PICTURES }).catch((error) => error);
      if (result instanceof Error) {
        refused++;
        expect(result).toBeInstanceOf(InputError);
        expect(result.location.file).toBe(path);
      } else if (result) {
        const { weights } = compileKit(result).rules;
        expect(weights.length > 0 && weights.every((weight) => Number.isFinite(weight) && weight >= 0)).toBe(
          true,
        );
      }
    }),
    { seed: 1, numRuns: 500 },
  );
  expect(refused).toBeGreaterThan(100);
});

it.each(['{\n"size":\n[\n1 2 3\n4', "# cube\no cube\nv 0 0 0\nv 1 0 0\n", "<svg/>", "glTF\x02\0\0\0", ""])(
  "leaves %j to other readers",
  async (text) => {
    expect(await read({ file: text })).toBeUndefined();
  },
);
