import { InputError } from "../../errors/input-error.ts";
import { checkLimit } from "../../errors/limits.ts";
import type { Kit } from "../../kit/kit.ts";
import type { Example } from "../../kit/learning/example.ts";
import { type LearnOptions, learnPatterns, openEdgeModes } from "../../kit/learning/learn.ts";
import { patternKit } from "../../kit/learning/pattern-kit.ts";
import { MAX_PATTERNS, tooManyPatterns } from "../../kit/learning/windows.ts";
import { DOWN, UP, type Vec3 } from "../../topology/space.ts";
import { positionAt } from "../text/decode-text.ts";
import { labelBlock } from "./shapes.ts";

const AIR = 0;
/** The solver's `variety` for n = 1, where all weights are equal and an early choice can force flat ground. */
const VARIETY = 0.75;
/** The default width and depth of a level, in cells. */
const DEFAULT_WIDTH = 24;
/** How much of a text is searched for the extents. */
const HEAD_CHARACTERS = 2000;
const MAX_QUOTED_CHARACTERS = 40;
/** The line that announces the extents, however many lines of text come before it. */
const EXTENTS_CAPTION = /^[^\S\n]*x, y,? and z extents.*\n/im;
/** The header of a file without that line: three lines of any text, followed by three numbers and a row of labels. */
const THREE_LINES = /^(?:.*\n){3}(?=[^\S\n]*\d+[^\S\n]+\d+[^\S\n]+\d+[^\S\n]*\n\s*\d[\d \t]*(?:\n|$))/;

/** Where the numbers start, or -1 if the text is no example model. */
export function findModelStart(text: string): number {
  const head = text.slice(0, HEAD_CHARACTERS);
  const match = EXTENTS_CAPTION.exec(head) ?? (/^\s*[{[<]/.test(head) ? null : THREE_LINES.exec(head));
  return match ? match.index + match[0].length : -1;
}

/** A kit learned from a 3D grid of labels in Model Synthesis's format. Its levels have ground below and air above. */
export function exampleModelKit(name: string, text: string, file: string, options: LearnOptions): Kit {
  const { n = 1, symmetry = 1, wrapInput } = options;
  const example = parseModel(text, file);
  const height = example.size[1];
  const ground = example.cells[0];
  const air = example.labels.findIndex((label) => label.name === String(AIR));
  const kit = patternKit(learnPatterns(example, n, symmetry, openEdgeModes(wrapInput)), {
    name,
    defaultSize: [DEFAULT_WIDTH, height, DEFAULT_WIDTH],
    labelOf: ({ window }) => example.labels[window[0]],
    weightOf: ({ count }) => (n === 1 ? 1 : count),
    placeOf({ window: [label] }, face) {
      const wanted = face === DOWN ? ground : face === UP ? air : -1;
      return height === 1 || wanted < 0 || label === wanted ? "anywhere" : "inner";
    },
  });
  return n === 1 ? { ...kit, solver: { variety: VARIETY } } : kit;
}

function parseModel(text: string, file: string): Example {
  const words = /[^\s,;]+/g;
  words.lastIndex = findModelStart(text);
  const fail = (reason: string, offset: number): never => {
    throw new InputError(reason, { file, ...positionAt(text, offset) });
  };
  const nextNumber = (whenMissing: () => string): number => {
    const word = words.exec(text);
    if (!word || word[0].startsWith("<")) return fail(whenMissing(), word?.index ?? text.length);
    if (/^\d{1,9}$/.test(word[0])) return Number(word[0]);
    return fail(
      `Expected a whole number from 0 to 999999999, not ${JSON.stringify(word[0].slice(0, MAX_QUOTED_CHARACTERS))}.`,
      word.index,
    );
  };

  // The file's z is up.
  const [width, depth, height] = [0, 1, 2].map(() => nextNumber(() => "The three extents are missing."));
  const size: Vec3 = [width, height, depth];
  const count = width * height * depth;
  const expectation = `The extents ${width} ${depth} ${height} call for ${count} labels`;
  if (count === 0) fail("Each extent must be at least 1.", words.lastIndex);
  checkLimit("cells", count, file);

  const numbers = new Int32Array(count);
  for (let y = 0, read = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      for (let z = 0; z < depth; z++, read++) {
        numbers[x + width * (z + depth * y)] = nextNumber(
          () => `${expectation}, but there are only ${read}.`,
        );
      }
    }
  }
  const extra = words.exec(text);
  if (extra && /^\d/.test(extra[0])) fail(`${expectation}, but there are more.`, extra.index);

  const distinct = [...new Set(numbers)].sort((a, b) => a - b);
  if (distinct.length > MAX_PATTERNS) throw tooManyPatterns();
  const indices = new Map(distinct.map((number, index) => [number, index]));
  const labels = distinct.map((number) => ({
    name: String(number),
    tags: [],
    mesh: number === AIR ? [] : labelBlock(number),
  }));
  return { size, cells: numbers.map((number) => indices.get(number) ?? 0), labels };
}
