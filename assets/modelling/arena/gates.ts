import type { ModuleDesign } from "../design.ts";
import { about, archway, box, prism, type Solid, turn, union } from "../solids.ts";
import { upperFacades, withFacade } from "./facades.ts";
import { cutIntoStoreys } from "./storeys.ts";
import { FLOOR, HALF, INSET, PAINT, PLASTERS, REACH, slab } from "./style.ts";

/** Under half a cell, and wide enough for two. */
const CHOKE = 1.92;

/** Low walls along both flanks. They shut those sides, so that a gate only ever stands across a lane. */
function flanks(): Solid {
  return union(
    ...[0, 2].map((side) => turn(box(PAINT.stone, [REACH - 0.3, REACH], [FLOOR, 1.1], about(REACH)), side)),
  );
}

/** Cuts a way along z through a wall that is `half` thick each way, with a raised frame on both faces. */
function pierced(wall: Solid, half: number, width: number, height: number): Solid {
  const frame = prism(PAINT.trim, archway(width / 2 + 0.25, [FLOOR, height + 0.25], 8), about(half + 0.08));
  return union(wall, frame).subtract(prism(PAINT.stone, archway(width / 2, [FLOOR, height], 8), about(HALF)));
}

function arch(): Solid {
  const outline: [number, number][] = [
    [-REACH, FLOOR],
    [REACH, FLOOR],
    [REACH, 4],
    [1.1, 4],
    [1.1, 4.4],
    [0.5, 4.4],
    [0.5, 4.8],
    [-0.5, 4.8],
    [-0.5, 4.4],
    [-1.1, 4.4],
    [-1.1, 4],
    [-REACH, 4],
  ];
  const tiles = box(PAINT.teal, about(1.5), [3.45, 3.75], about(0.56));
  return union(slab(), flanks(), pierced(prism(PAINT.rampart, outline, about(0.5)), 0.5, CHOKE, 2.9), tiles);
}

/** A vaulted passage under a room. */
function tunnel(): Solid {
  const depth = HALF - INSET;
  const body = box(PLASTERS.white, about(REACH), [FLOOR, 5.7], about(depth)).subtract(
    box(PAINT.roof, about(REACH - 0.28), [5.25, 9], about(depth - 0.28)),
  );
  const upstairs = [0, 2].reduce(
    (solid, side) => withFacade(solid, side, upperFacades(PAINT.teal)[0]),
    body.translate(0, -2.9, 0),
  );
  return union(slab(), pierced(upstairs.translate(0, 2.9, 0), depth, CHOKE, 2.9));
}

/** Too wide to be a choke: beams and an awning across a lane. */
function awning(): Solid {
  const posts = [0, 1, 2, 3].map((quarter) =>
    turn(box(PAINT.wood, about(0.07, 1.82), [1.1, 2.8], about(0.07, 1.82)), quarter),
  );
  const beams = [-1.82, 1.82].map((x) => box(PAINT.wood, about(0.08, x), [2.72, 2.84], about(REACH)));
  const cloths = [PAINT.red, PAINT.linen, PAINT.red].map((paint, index) =>
    prism(
      paint,
      [
        [-1.8, 2.85],
        [0, 2.55],
        [1.8, 2.85],
        [1.8, 2.89],
        [0, 2.59],
        [-1.8, 2.89],
      ],
      about(0.5, (index - 1) * 1.15),
    ),
  );
  return union(slab(), flanks(), ...posts, ...beams, ...cloths);
}

export function gates(): ModuleDesign[] {
  return [
    ...cutIntoStoreys(arch(), PAINT.rampart, { name: "arch", tags: ["choke"], weight: 0.1 }, ["arch-top"]),
    ...cutIntoStoreys(tunnel(), PLASTERS.white, { name: "tunnel", tags: ["choke"], weight: 0.1 }, [
      "tunnel-top",
    ]),
    ...cutIntoStoreys(
      awning(),
      PAINT.wood,
      { name: "street-awning", tags: ["street", "cover"], weight: 2 },
      [],
    ),
  ];
}
