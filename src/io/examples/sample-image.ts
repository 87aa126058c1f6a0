import { InputError } from "../../errors/input-error.ts";
import type { Kit } from "../../kit/kit.ts";
import type { Example, Label } from "../../kit/learning/example.ts";
import { learnPatterns, windowSizeOf } from "../../kit/learning/learn.ts";
import type { ExampleOptions } from "../../kit/learning/options.ts";
import { type FacePosition, patternKit } from "../../kit/learning/pattern-kit.ts";
import type { Pattern, Patterns } from "../../kit/learning/patterns.ts";
import { type EdgeMode, MAX_PATTERNS, tooManyPatterns, windowAt } from "../../kit/learning/windows.ts";
import { FACES, type Vec3 } from "../../topology/space.ts";
import { viewOf } from "../files/bytes.ts";
import type { RgbaImage } from "../images/image.ts";
import { pixelQuad } from "./shapes.ts";

const BOTTOM = FACES.indexOf("+z");
const TOP = FACES.indexOf("-z");
const DEFAULT_SIZE: Vec3 = [48, 1, 48];

/** The overlapping model: a module for each window of the image, showing one pixel of it. */
export function sampleImageKit(name: string, image: RgbaImage, options: ExampleOptions): Kit {
  const { n = 3, ground = false, symmetry = ground ? 2 : 8, wrapInput = true } = options;
  const example = toExample(image);
  const edges = Array<EdgeMode>(3).fill(wrapInput ? "wrap" : "stop");
  const learned = learnPatterns(example, n, symmetry, edges);
  // A module shows its window's top left pixel. Without wrapping, the ground is only ever a window's last row, so
  // a level with ground shows the bottom left pixel instead.
  const shown = ground && !wrapInput ? n * (n - 1) : 0;
  return patternKit(learned, {
    name,
    defaultSize: DEFAULT_SIZE,
    labelOf: ({ window }) => example.labels[window[shown]],
    placeOf: ground ? groundPlaces(learned, findGround(example, learned, n, edges), wrapInput) : undefined,
  });
}

function toExample({ width, height, data }: RgbaImage): Example {
  const pixels = viewOf(data);
  const labels: Label[] = [];
  const numbers = new Map<number, number>();
  const cells = new Int32Array(width * height).map((_, pixel) => {
    const colour = pixels.getUint32(4 * pixel);
    const known = numbers.get(colour);
    if (known !== undefined) return known;
    if (labels.length === MAX_PATTERNS) throw tooManyPatterns();
    const name = `#${colour.toString(16).padStart(8, "0").replace(/ff$/, "")}`;
    numbers.set(colour, labels.length);
    return (
      labels.push({ name, tags: [name], mesh: pixelQuad(name, data.subarray(4 * pixel, 4 * pixel + 4)) }) - 1
    );
  });
  return { size: [width, 1, height], cells, labels };
}

/** The ground pattern: the commonest of the image's lowest windows that fits beside itself, and so can fill a row. */
function findGround(
  example: Example,
  { patterns, fits }: Patterns,
  n: number,
  edges: readonly EdgeMode[],
): Pattern {
  const [width, , depth] = example.size;
  const reach = edges[0] === "wrap" ? 1 : n;
  const counts = new Map<string, number>();
  for (let x = 0; x <= width - reach; x++) {
    const key = windowAt(example, [x, 0, depth - reach], windowSizeOf(example, n), edges).join();
    counts.set(key, (counts.get(key) ?? 0) + 1);
  }
  const countOf = ({ window }: Pattern): number => counts.get(window.join()) ?? 0;
  const lowest = patterns.filter((pattern) => countOf(pattern) > 0).sort((a, b) => countOf(b) - countOf(a));
  const ground = lowest.find(({ faces }) =>
    fits.some(([right, left]) => right === faces[0] && left === faces[1]),
  );
  if (ground) return ground;
  throw new InputError("The image has no ground: none of its lowest patterns can stand beside itself.");
}

/**
 * Puts the ground pattern in the bottom row and nowhere else. If the image wraps, the top row is limited to patterns
 * that fit below the ground, so that the output has the same sky as the image.
 */
function groundPlaces(
  { fits }: Patterns,
  ground: Pattern,
  wraps: boolean,
): (pattern: Pattern, face: number) => FacePosition {
  const below = new Set(fits.filter(([face]) => face === ground.faces[BOTTOM]).map(([, face]) => face));
  return (pattern, face) => {
    if (face === BOTTOM) return pattern === ground ? "outer" : "inner";
    return face === TOP && wraps && !below.has(pattern.faces[TOP]) ? "inner" : "anywhere";
  };
}
