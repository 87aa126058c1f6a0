import { SIDES } from "../../topology/space.ts";
import { groupBy } from "../../util/grouping.ts";
import type { KitDocument } from "../document.ts";
import { boundsOf } from "../geometry/bounds.ts";
import type { Kit, Module } from "../kit.ts";
import { countTriangles } from "../mesh.ts";
import {
  inEveryPose,
  type Joins,
  partnersOf,
  SIDE_FACES,
  socketsOn,
  withFace,
  withSocket,
} from "./socket-queries.ts";
import { measureEnclosure, viewFromAbove } from "./surfaces.ts";

/** The border below a kit of blocks, and the bottom of a module that stands on the ground and shows no outline there. */
export const GROUND_SOCKET = "(ground)";

/** In cell heights: the highest that ground lies, and how far two heights may differ and still count as one. */
const MAX_GROUND_HEIGHT = 0.5;
const HEIGHT_TOLERANCE = 0.1;
/** The share of a side that a wall covers. */
const MIN_WALL_SHARE = 0.6;
/** A tile that less than this share of the kit can stand beside is the flat top of something, and not its ground. */
const MIN_GROUND_SHARE = 0.2;

/** The lowest storey of a kit. */
export interface Ground {
  /** The plainest of the tiles that can cover a whole level. */
  readonly tile: Module;
  /** All that can stand in that storey. */
  readonly modules: ReadonlySet<Module>;
  /** Those of them that are level ground all round, so that the level may end at any of their sides. */
  readonly levelTiles: readonly Module[];
}

/** Finds the level tile that most of the kit can stand beside, if there is one. */
export function findGround(kit: Kit, joins: Joins): Ground | undefined {
  const storey = kit.cellSize[1];
  const level = joins.solids.flatMap((module) => {
    if (module.otherCells || !joins.isOpen(module, "+y")) return [];
    const { rimHeight, levelShare, showsInside } = viewFromAbove(module.mesh, kit.cellSize);
    const isLow = rimHeight !== undefined && rimHeight <= MAX_GROUND_HEIGHT * storey;
    return isLow && !showsInside ? [{ module, rimHeight, levelShare }] : [];
  });
  const coversLevel = (module: Module): boolean =>
    (["x", "z"] as const).every((axis) =>
      partnersOf(kit, [module.sockets[`+${axis}`]]).has(module.sockets[`-${axis}`]),
    );
  const families = new Map<string, ReadonlySet<Module>>();
  const candidates = level
    .filter(({ module }) => coversLevel(module))
    .map((candidate) => {
      const key = JSON.stringify(candidate.module.sockets);
      const modules = families.get(key) ?? findStoreyOf(candidate.module, kit, joins);
      families.set(key, modules);
      const neighbours = joins.neighbours(candidate.module, SIDE_FACES).length;
      return { ...candidate, modules, neighbours, triangles: countTriangles(candidate.module.mesh) };
    })
    .sort(
      (a, b) =>
        b.modules.size - a.modules.size ||
        b.neighbours - a.neighbours ||
        b.levelShare - a.levelShare ||
        a.triangles - b.triangles,
    );
  if (!(candidates[0]?.modules.size >= MIN_GROUND_SHARE * joins.solids.length)) return undefined;
  const [{ module: tile, modules, rimHeight: height }] = candidates;
  const levelTiles = level
    .filter(
      ({ module, rimHeight }) =>
        modules.has(module) && Math.abs(rimHeight - height) <= HEIGHT_TOLERANCE * storey,
    )
    .map(({ module }) => module)
    // What reaches into the storey above is a floor indoors.
    .filter((module) => module === tile || (boundsOf(module.mesh)?.max[1] ?? 0) <= storey);
  return { tile, modules, levelTiles };
}

/** The modules that a chain of sides joins to the tile, and that rest on what it rests on or on no other module. */
function findStoreyOf(tile: Module, kit: Kit, joins: Joins): Set<Module> {
  const bottoms = partnersOf(kit, partnersOf(kit, [tile.sockets["-y"]]));
  const baseOf = ({ mesh }: Module): number => boundsOf(mesh)?.min[1] ?? 0;
  const restsAlike = (module: Module): boolean =>
    bottoms.has(module.sockets["-y"]) ||
    (joins.neighbours(module, ["-y"]).length === 0 &&
      Math.abs(baseOf(module) - baseOf(tile)) <= HEIGHT_TOLERANCE * kit.cellSize[1]);
  // A side that air fits would be the edge of a hole in the ground.
  const isWhole = (module: Module): boolean => SIDE_FACES.every((face) => !joins.isOpen(module, face));
  const storey = new Set([tile]);
  const seen = new Set([tile]);
  for (const module of storey) {
    for (const other of joins.neighbours(module, SIDE_FACES)) {
      if (seen.has(other)) continue;
      seen.add(other);
      if (restsAlike(other) && isWhole(other)) storey.add(other);
    }
  }
  return storey;
}

/** In a kit of rooms, more sides on the ground show one wall than show open floor. This is that wall's socket. */
function findOuterWall({ cellSize }: Kit, { modules, tile }: Ground): string | undefined {
  const sides = [...modules]
    .filter(({ otherCells }) => !otherCells)
    .flatMap((module) => SIDES.map((face, at) => ({ module, face, socket: module.sockets[SIDE_FACES[at]] })));
  const bySocket = groupBy(sides, ({ socket }) => socket);
  const open = bySocket.get(tile.sockets["+x"])?.length ?? 0;
  const [fullest] = [...bySocket]
    .filter(([, alike]) => alike.length > open)
    .map(([socket, [{ module, face }]]) => ({ socket, share: measureEnclosure(module.mesh, face, cellSize) }))
    .sort((a, b) => b.share - a.share);
  return fullest?.share >= MIN_WALL_SHARE ? fullest.socket : undefined;
}

/** The kit with only these modules allowed on the ground, and none of them above air. */
export function standOnGround<Given extends Kit>(
  kit: Given,
  ground: Ground,
  joins: Joins,
  air: Module,
  document: KitDocument,
): Given {
  const closed = [...ground.modules].flatMap((module) => joins.closedSockets(module, ["-y"]));
  const outerWall = findOuterWall(kit, ground);
  // Out of doors, the plain tile weighs more than the others, which leaves room to walk.
  const tileWeight =
    document.modules?.find(({ name }) => name === ground.tile.name)?.weight ??
    (outerWall ? 1 : Math.round(Math.sqrt(ground.modules.size)));
  const modules = kit.modules.map((module) => {
    if (!ground.modules.has(module)) return module;
    const grounded = withFace(module, "-y", GROUND_SOCKET, (old) => !closed.includes(old));
    return module === ground.tile ? { ...grounded, weight: tileWeight } : grounded;
  });
  const edge = outerWall ? [outerWall] : ground.levelTiles.flatMap((module) => socketsOn(module, SIDE_FACES));
  const sides = inEveryPose(kit, [...socketsOn(air, SIDE_FACES), ...edge]);
  return {
    ...withSocket(kit, GROUND_SOCKET, [GROUND_SOCKET, ...closed]),
    modules,
    borders: { ground: [GROUND_SOCKET], sides: [...sides] },
  };
}
