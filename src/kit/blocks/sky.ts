import type { AnalysedKit, Module } from "../kit.ts";
import { GROUND_SOCKET } from "./ground.ts";
import { inEveryPose, Joins, partnersOf, socketsOn, withFace, withSocket } from "./socket-queries.ts";
import { viewFromAbove } from "./surfaces.ts";

/** The bottom of air, and the border above a kit of blocks. */
const SKY_SOCKET = "(sky)";
/** A top through which the inside of its module would show. */
const COVERED_SOCKET = "(covered)";

/**
 * The kit with a sky, so that no module is cut off at the top of the level. Derived sockets tell only where a mesh
 * crosses a face, so the view from above decides two more cases. Labelled tops stay as they are.
 * - A finished top that nothing leads up from, such as a spire, may have air above it.
 * - An unfinished one, such as a ceiling that is modelled from below, may not. Floors can lie on it.
 */
export function addSky(kit: AnalysedKit, air: Module): AnalysedKit {
  const joins = new Joins(kit, air);
  const isDerived = (socket: string): boolean => kit.analysis.outlines.has(socket);
  const views = new Map(
    joins.solids
      .filter((module) => socketsOn(module, ["+y"]).every(isDerived))
      .map((module) => [module, viewFromAbove(module.mesh, kit.cellSize)]),
  );
  const topsOf = (modules: readonly Module[]): string[] =>
    modules.flatMap((module) => joins.closedSockets(module, ["+y"]));

  const belowSky = new Set(joins.solids.filter((module) => joins.isOpen(module, "+y")));
  for (const module of belowSky) for (const lower of joins.neighbours(module, ["-y"])) belowSky.add(lower);
  const unroofed = [...views.keys()].filter((module) => !belowSky.has(module));
  const unfinished = inEveryPose(kit, topsOf(unroofed.filter((module) => !views.get(module)?.isCapped)));
  const finished = topsOf(unroofed).filter((socket) => !unfinished.has(socket));

  const isCovered = (module: Module): boolean =>
    joins.isOpen(module, "+y")
      ? views.get(module)?.showsInside === true
      : unroofed.includes(module) && topsOf([module]).some((socket) => unfinished.has(socket));
  const modules = kit.modules.map((module) => {
    if (module === air) return withFace(module, "-y", SKY_SOCKET);
    return isCovered(module) ? withFace(module, "+y", COVERED_SOCKET) : module;
  });
  const open = partnersOf(kit, socketsOn(air, ["-y"]));
  const withSky = withSocket({ ...kit, modules }, SKY_SOCKET, [...open, ...finished]);
  const withCovered = joins.solids.some(isCovered)
    ? withSocket(withSky, COVERED_SOCKET, [GROUND_SOCKET])
    : withSky;
  return { ...withCovered, borders: { ...kit.borders, sky: [SKY_SOCKET] } };
}
