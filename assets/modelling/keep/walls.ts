import { about, archway, box, prism, type Range, type Solid, union } from "../solids.ts";
import { between, block, divide, inset, shaft, tapered } from "./shapes.ts";
import {
  brass,
  DOORWAY,
  darkPlank,
  darkStone,
  HALF,
  HEIGHT,
  iron,
  mortar,
  paleStone,
  plank,
  plinth,
  stone,
  trim,
} from "./style.ts";

const PLINTH_TOP = 0.36;
const CAP_BOTTOM = 2.76;
/** From the wall's middle to the face of its mortar, its stones, and its plinth and cap. */
const DEPTH = { mortar: 0.19, stones: 0.22, trim: 0.27 };
const JOINT = 0.018;
/** Where the stones of each course meet, from the bottom up. */
const COURSES = [
  [-2, -1.1, 0, 0.9, 2],
  [-2, -1.55, -0.55, 0.45, 1.45, 2],
  [-2, -0.95, -0.05, 1.05, 2],
  [-2, -1.45, -0.45, 0.55, 1.5, 2],
  [-2, -1.05, 0.05, 0.95, 2],
];
const SHADES = [stone, paleStone, stone, darkStone, stone, stone, paleStone];

export function wall(): Solid {
  const stones = divide([PLINTH_TOP, CAP_BOTTOM], COURSES.length).flatMap((y, course) =>
    between(COURSES[course]).map((x, at) =>
      box(
        SHADES[(3 * course + 2 * at) % SHADES.length],
        inset(x, JOINT),
        inset(y, JOINT),
        about(DEPTH.stones),
      ),
    ),
  );
  return union(
    block(plinth, HALF, [0, PLINTH_TOP], DEPTH.trim),
    block(mortar, HALF, [PLINTH_TOP, CAP_BOTTOM], DEPTH.mortar),
    block(trim, HALF, [CAP_BOTTOM, HEIGHT], DEPTH.trim),
    ...stones,
  );
}

export function buttressedWall(): Solid {
  const pier = union(
    block(plinth, 0.38, [0, PLINTH_TOP + 0.06], 0.5),
    block(trim, 0.3, [0, 1.5], 0.44),
    tapered(trim, about(0.3), [1.5, 1.8], about(0.44), 0.08),
    block(trim, 0.22, [1.8, CAP_BOTTOM], 0.36),
    block(trim, 0.3, [CAP_BOTTOM - 0.1, HEIGHT], 0.42),
  );
  return union(wall().subtract(pier), pier);
}

/** The wall with an arched opening, and a frame round it. */
function pierce(half: number, [bottom, top]: Range, frameWidth: number): Solid {
  const outline = archway(half + frameWidth, [Math.max(0, bottom - frameWidth), top + frameWidth], 8);
  const frame = prism(trim, outline, about(0.3));
  const opening = prism(trim, archway(half, [bottom > 0 ? bottom : -1, top], 8), about(1));
  return union(wall().subtract(frame), frame).subtract(opening);
}

export function windowWall(): Solid {
  return union(
    pierce(0.55, [1.1, 2.4], 0.16),
    ...[-0.28, 0, 0.28].map((x) => box(iron, about(0.025, x), [1.05, 2.45], about(0.025))),
    block(iron, 0.6, about(0.025, 1.75), 0.035),
  );
}

export function doorway(): Solid {
  return pierce(DOORWAY.half, [0, DOORWAY.top], 0.24);
}

/** The leaf, with its hinge on the y axis. */
export function door(): Solid {
  const half = DOORWAY.half - 0.01;
  const boards = divide(about(half), 6).map((x, at) =>
    box(at % 2 ? darkPlank : plank, x, [0, HEIGHT], about(at % 2 ? 0.04 : 0.05)),
  );
  const bands = [0.45, 1.5].map((y) => block(iron, half, about(0.06, y), 0.065));
  const handle = box(brass, about(0.04, half - 0.2), [0.92, 1.12], about(0.09));
  const outline = prism(darkPlank, archway(half, [0, DOORWAY.top - 0.01], 8), about(1));
  return union(...boards, ...bands, handle)
    .intersect(outline)
    .translate(half, 0, 0);
}

export function pillar(): Solid {
  return union(
    block(plinth, 0.45, [0, 0.42]),
    tapered(plinth, about(0.45), [0.42, 0.52], about(0.45), 0.08),
    shaft(mortar, 0.35, [0.5, 2.7], 0.06),
    ...divide([0.52, 2.68], 4).map((y, at) =>
      shaft(at % 2 ? stone : paleStone, 0.375, inset(y, JOINT), 0.06),
    ),
    block(trim, 0.41, [2.68, 2.8]),
    block(trim, 0.45, [2.8, 3.1]),
    tapered(trim, about(0.45), [3.1, 3.2], about(0.45), 0.12),
  );
}
