import { UP, type Vec3 } from "../../topology/space.ts";
import { cellShapeOf } from "../cell-shape.ts";
import { boundsOf } from "../geometry/bounds.ts";
import { DepthMap } from "../geometry/depth-map.ts";
import { createBox, createPlainMaterial } from "../geometry/plain-shapes.ts";
import type { Colour, TextureReader } from "../geometry/surface-colour.ts";
import { cellsOf, type Kit, type Module } from "../kit.ts";
import type { Material, MeshPart } from "../mesh.ts";
import { GROUND_SOCKET } from "./ground.ts";
import { type Joins, SIDE_FACES, socketsOn, withFace, withSocket } from "./socket-queries.ts";

/** The plain tile that a kit without ground is given. */
export const SUPPLIED_GROUND = "(plain ground)";
/** Ends the name of a module's copy that has ground under it. */
const ON_GROUND = " (on the ground)";

/** In cell widths. */
const THICKNESS = 0.05;
/** In cell heights: a module stands on the floor of its cell if it comes this near to it. */
const FLOOR_TOLERANCE = 0.02;
/** In cell heights: how far the ground is lowered under a module's own floor, so that the two do not flicker. */
const CLEARANCE = 0.002;
const PIXELS = 8;
/** Of the kit's usual colour, so that the modules stand out against the ground. */
const SHADE = 0.7;
/** The plain tile weighs this many times as much as all that stands on the ground together. */
const OPEN_GROUND_RATIO = 2;

/** The kit with a plain ground tile, and with a piece of that ground under each module that can be the lowest. */
export function supplyGround<Given extends Kit>(
  kit: Given,
  joins: Joins,
  air: Module,
  pixelsOf: TextureReader,
): Given {
  const standing = joins.solids.filter(
    ({ mesh }) => (boundsOf(mesh)?.min[1] ?? 0) <= FLOOR_TOLERANCE * kit.cellSize[1],
  );
  const isStacked = (module: Module): boolean => joins.neighbours(module, ["-y"]).length > 0;
  // A module that stands on others and carries none is a roof.
  const bases = standing.filter(
    (module) => !isStacked(module) || joins.neighbours(module, ["+y"]).length > 0,
  );
  const material = createPlainMaterial("ground", findUsualColour(joins.solids, pixelsOf));
  const grounded = (module: Module): Module => {
    const slab = createSlab(module, kit.cellSize, material);
    return {
      ...withFace(module, "-y", GROUND_SOCKET),
      mesh: [...module.mesh, slab],
      ...(module.collision && { collision: [...module.collision, slab] }),
    };
  };
  const modules = kit.modules.flatMap((module) => {
    if (!bases.includes(module)) return [module];
    return isStacked(module)
      ? [module, { ...grounded(module), name: module.name + ON_GROUND }]
      : [grounded(module)];
  });
  const tile: Module = {
    ...grounded({ ...air, tags: [] }),
    name: SUPPLIED_GROUND,
    weight:
      OPEN_GROUND_RATIO *
      Math.max(
        1,
        bases.reduce((sum, { weight }) => sum + weight, 0),
      ),
    symmetries: cellShapeOf(kit).orientations,
  };
  return {
    ...withSocket(kit, GROUND_SOCKET, [GROUND_SOCKET]),
    modules: [...modules, tile],
    borders: { ground: [GROUND_SOCKET], sides: [...new Set(socketsOn(air, SIDE_FACES))] },
  };
}

function createSlab(module: Module, [width, height, depth]: Vec3, material: Material): MeshPart {
  const [lastX, , lastZ] = cellsOf(module).at(-1)?.offset ?? [0, 0, 0];
  const min: Vec3 = [-width / 2, -THICKNESS * width, -depth / 2];
  const max: Vec3 = [(lastX + 0.5) * width, 0, (lastZ + 0.5) * depth];
  const { depths } = new DepthMap(module.mesh, UP, { min, max }, PIXELS);
  const hasOwnFloor = depths.some((at) => Math.abs(at) < (CLEARANCE * height) / 2);
  return createBox(min, [max[0], hasOwnFloor ? -CLEARANCE * height : 0, max[2]], material);
}

/** The median of each channel, over what is seen of the modules from above, a little darker. */
function findUsualColour(modules: readonly Module[], pixelsOf: TextureReader): Colour {
  const seen = modules.flatMap(({ mesh }) => {
    const bounds = boundsOf(mesh);
    const view = bounds && new DepthMap(mesh, UP, bounds, PIXELS);
    return Array.from({ length: PIXELS ** 2 }, (_, at) =>
      view?.colourAt(at % PIXELS, Math.floor(at / PIXELS), pixelsOf),
    ).filter((colour) => colour !== undefined);
  });
  return [16, 8, 0].reduce((colour, shift) => {
    const channel = seen.map((each) => (each >> shift) & 255).sort((a, b) => a - b);
    return colour | (Math.round(SHADE * (channel[channel.length >> 1] ?? 255)) << shift);
  }, 0);
}
