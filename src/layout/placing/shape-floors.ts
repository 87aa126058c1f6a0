import type { Random } from "../../solver/random.ts";
import { SIDES } from "../../topology/space.ts";
import type { GraphLink, GraphRoom, Owner } from "../graph/indexed-graph.ts";
import { type Arrangement, FREE, type PlacedRoom, type Route } from "./arrangement.ts";
import { drawPartitions, isInOnePiece } from "./partitions.ts";

/** For an irregular room: the chances that a corner loses a square, or is cut off at an angle. */
const CORNERS = { notched: 0.3, cut: 0.12 };
/** A bay is tried for every so many cells of wall, in a room and in a link. Some of its corners are cut. */
const BAYS = { room: 7, link: 6, length: 5, deep: 0.1, cut: 0.08 };
/** A solid island is tried for every so many cells of a room that do not lie along its walls. */
const CELLS_PER_ISLAND = 11;
const ISLANDS = [
  [1, 1],
  [2, 1],
  [1, 2],
  [2, 1],
  [1, 2],
  [2, 2],
  [3, 1],
  [1, 3],
];

/** Gives each room and link its `shape`. What has one already, or holds given floor, stays as it is. */
export function shapeFloors(arrangement: Arrangement, random: Random): void {
  const isNew = (cells: Iterable<number>): boolean =>
    ![...cells].some((cell) => arrangement.given.cells.has(cell));
  for (const [room, placed] of [...arrangement.rooms]) {
    if (room.spec.shape && !placed.isShaped && isNew(placed.cells))
      arrangement.reshapeRoom(room, shapeRoom(arrangement, room, placed, random));
  }
  for (const [link, route] of [...arrangement.routes]) {
    if (!link.spec.shape || route.isShaped || !isNew(route.uses.keys())) continue;
    const shaped = shapeRoute(arrangement, link, route, random);
    arrangement.removeRoute(link);
    arrangement.setRoute(link, shaped);
  }
}

function shapeRoom(
  arrangement: Arrangement,
  room: GraphRoom,
  placed: PlacedRoom,
  random: Random,
): PlacedRoom {
  const { space, routes } = arrangement;
  const isRounded = room.spec.shape === "rounded";
  const cells = new Set(placed.cells);
  const cut: number[] = [];
  const [left, right, near, far] = space.boundsOf(placed.cells);
  const y = space.y(placed.cells[0]);
  const shorter = Math.min(right - left, far - near) + 1;
  const isDoor = new Set([
    ...room.links.flatMap((link) => routes.get(link)?.edges.flat() ?? []),
    ...room.markers.flatMap(({ cell }) => (cell ? space.grid.indexOf(cell) : [])),
  ]);
  const remove = (taken: readonly number[]): boolean => {
    const left = new Set([...cells].filter((cell) => !taken.includes(cell)));
    if (taken.some((cell) => isDoor.has(cell)) || !isInOnePiece(space, left)) return false;
    for (const cell of taken) cells.delete(cell);
    return true;
  };

  for (const [x, z, stepX, stepZ] of [
    [left, near, 1, 1],
    [right, near, -1, 1],
    [left, far, 1, -1],
    [right, far, -1, -1],
  ]) {
    const within = (test: (alongX: number, alongZ: number) => boolean): number[] =>
      placed.cells.filter((cell) => test((space.x(cell) - x) * stepX, (space.z(cell) - z) * stepZ));
    const chance = random.next();
    const most = Math.floor((shorter - 1) / 2);
    if (isRounded || chance < CORNERS.cut) {
      const depth = isRounded ? Math.round(shorter / 3) - 1 : random.below(most);
      const isCut = depth > 0 && remove(within((a, b) => a + b < depth));
      cut.push(...within((a, b) => a + b === (isCut ? depth : 0)));
    } else if (most > 0 && chance < CORNERS.cut + CORNERS.notched) {
      const [width, depth] = [random.between(1, most), random.between(1, most)];
      remove(within((a, b) => a < width && b < depth));
    }
  }
  if (isRounded) return { ...placed, cells: [...cells], cut, isShaped: true };

  const isMiddle = (own: number): boolean =>
    room.markers.length > 0 &&
    Math.abs(2 * space.x(own) - left - right) + Math.abs(2 * space.z(own) - near - far) <= 2;
  const inner = space.rectangle(left + 1, y, near + 1, right - left - 1, far - near - 1);
  for (const cell of random.shuffle(inner).slice(0, Math.floor(inner.length / CELLS_PER_ISLAND))) {
    const [width, depth] = ISLANDS[random.below(ISLANDS.length)];
    const island = space.rectangle(
      space.x(cell) - (width >> 1),
      y,
      space.z(cell) - (depth >> 1),
      width,
      depth,
    );
    if (island.every((own) => !isMiddle(own) && space.ring(own).every((other) => cells.has(other))))
      remove(island);
  }
  const bays = addBays(arrangement, room.owner, cells, BAYS.room, random);
  cut.push(...bays.filter(() => random.next() < BAYS.cut));
  const kept = new Set([
    ...cut,
    ...placed.cells.filter(isMiddle),
    ...room.links.flatMap((link) => listLandings(routes.get(link))),
  ]);
  return {
    ...placed,
    cells: [...cells],
    cut,
    partitions: drawPartitions(space, cells, kept, random),
    isShaped: true,
  };
}

function shapeRoute(arrangement: Arrangement, link: GraphLink, route: Route, random: Random): Route {
  const { space } = arrangement;
  const cells = new Set([...route.uses].flatMap(([cell, use]) => (use === "floor" ? cell : [])));
  if (link.spec.shape === "rounded") return { ...route, cut: [...cells], isShaped: true };
  const cut = [...(route.cut ?? []), ...[...cells].filter(() => random.next() < CORNERS.cut)];
  const bays = addBays(arrangement, link.owner, cells, BAYS.link, random);
  const edges = bays.flatMap((cell) =>
    SIDES.map((face) => [cell, space.beside(cell, face)] as const).filter(([, next]) => cells.has(next)),
  );
  const uses = new Map([...route.uses, ...bays.map((cell) => [cell, "floor"] as const)]);
  const partitions = drawPartitions(
    space,
    cells,
    new Set([...(route.cut ?? []), ...listLandings(route)]),
    random,
  );
  return { ...route, uses, edges: [...route.edges, ...edges], cut, partitions, isShaped: true };
}

/** The cells at both ends of each step onto or off a route's stairs, gates and shafts. */
function listLandings(route: Route | undefined): number[] {
  const isSpecial = (cell: number): boolean => (route?.uses.get(cell) ?? "floor") !== "floor";
  return route?.edges.filter((edge) => edge.some(isSpecial)).flat() ?? [];
}

/** Adds small rectangles along the walls of these cells, where they come near nothing else. Returns the new cells. */
function addBays(
  arrangement: Arrangement,
  owner: Owner,
  cells: Set<number>,
  spacing: number,
  random: Random,
): number[] {
  const { space } = arrangement;
  const walls = [...cells].flatMap((cell) =>
    SIDES.filter((face) => !cells.has(space.beside(cell, face))).map((face) => ({ cell, face })),
  );
  const added: number[] = [];
  for (const { cell, face } of random.shuffle(walls).slice(0, Math.round(walls.length / spacing))) {
    const along = SIDES[(face < 2 ? 2 : 0) + random.below(2)];
    const base = [cell];
    for (let length = random.between(1, BAYS.length); base.length < length; )
      base.push(space.beside(base[base.length - 1], along));
    const front = base.map((own) => space.beside(own, face));
    const bay =
      random.next() < BAYS.deep ? [...front, ...front.map((own) => space.beside(own, face))] : front;
    const isApart = (own: number): boolean =>
      !cells.has(own) &&
      arrangement.obstacleToFloor(own, owner) === FREE &&
      !space.ring(own).some((near) => added.includes(near) || isUsedByOther(arrangement, near, owner)) &&
      !isUsedByOther(arrangement, own, owner);
    const isIsland = (own: number): boolean =>
      SIDES.filter((side) => cells.has(space.beside(own, side))).length > 2;
    if (!base.every((own) => cells.has(own)) || !bay.every(isApart) || bay.some(isIsland)) continue;
    for (const own of bay) cells.add(own);
    added.push(...bay);
  }
  return added;
}

/** Whether a cell's column holds anything on any storey, apart from this owner's floor on the cell's own. */
function isUsedByOther({ space, owners, uses }: Arrangement, cell: number, owner: Owner): boolean {
  for (let y = 0; y < space.storeys; y++) {
    const own = space.at(space.x(cell), y, space.z(cell));
    const isOwn = own === cell && owners[own] === owner && uses[own] === "floor";
    if (own >= 0 && owners[own] !== FREE && !isOwn) return true;
  }
  return false;
}
