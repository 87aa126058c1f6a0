import { FACES, SIDES } from "../../topology/space.ts";
import { reverse } from "../../topology/topology.ts";
import type { AnalysedKit, Module } from "../kit.ts";
import {
  inEveryPose,
  Joins,
  partnersOf,
  SIDE_FACES,
  socketsOn,
  withFace,
  withSocket,
} from "./socket-queries.ts";
import { SUPPLIED_GROUND } from "./supply-ground.ts";
import { measureWall, showsInside } from "./surfaces.ts";

/** The side of air, in a kit that has finished sides. */
const AIR_SOCKET = "(air)";

/**
 * The kit with air allowed beside finished sides. A tower that fills its cell has an outline on each side, as if it
 * ran on. It does not, if its mesh is closed there and the kit has no module that would end it.
 */
export function allowAirBesideWalls(kit: AnalysedKit, air: Module): AnalysedKit {
  const joins = new Joins(kit, air);
  const sides = joins.solids.flatMap((module) =>
    SIDES.map((face) => ({ module, face, sockets: joins.closedSockets(module, [FACES[face]]) })),
  );
  const ends = sides.filter(({ module, face }) => joins.isOpen(module, FACES[reverse(face)]));
  const ended = partnersOf(
    kit,
    ends.flatMap(({ sockets }) => sockets),
  );
  const candidates = sides.filter(
    ({ module, sockets: [socket] }) =>
      !module.otherCells && kit.analysis.outlines.has(socket) && !ended.has(socket),
  );
  const hollow = candidates.filter(
    ({ module, face }) =>
      measureWall(module.mesh, face, kit.cellSize) === 0 || showsInside(module.mesh, face, kit.cellSize),
  );
  const unfinished = inEveryPose(
    kit,
    hollow.flatMap(({ sockets }) => sockets),
  );
  const finished = candidates.flatMap(({ sockets }) => sockets).filter((socket) => !unfinished.has(socket));
  if (finished.length === 0) return kit;

  const open = partnersOf(kit, socketsOn(air, SIDE_FACES));
  // Supplied ground runs on under every open side, so each of those is as good as air.
  const hasOwnGround = kit.modules.every(({ name }) => name !== SUPPLIED_GROUND);
  const modules = kit.modules.map((module) =>
    hasOwnGround && module !== air
      ? module
      : SIDE_FACES.reduce(
          (changed, face) => withFace(changed, face, AIR_SOCKET, (old) => open.has(old)),
          module,
        ),
  );
  return withSocket({ ...kit, modules }, AIR_SOCKET, [AIR_SOCKET, ...open, ...finished]);
}
