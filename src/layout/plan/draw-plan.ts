import { STREET_TAGS } from "../../kit/buildings/building-set.ts";
import type { Random } from "../../solver/random.ts";
import { SIDES } from "../../topology/space.ts";
import { reverse } from "../../topology/topology.ts";
import type { LayoutContext } from "../context.ts";
import type { GraphLink, Owner } from "../graph/indexed-graph.ts";
import { type Arrangement, GIVEN, type Route } from "../placing/arrangement.ts";
import type { CellUse } from "../read-floor.ts";
import type { FloorPlan, PlanCell } from "./floor-plan.ts";
import { themesOf } from "./themes.ts";

/** Turns placed rooms and routed links into cells and edges. The rooms' own markers are still to come. */
export function drawPlan(
  arrangement: Arrangement,
  context: LayoutContext,
  isCarved: boolean,
  random: Random,
): FloorPlan {
  const { space, given, graph } = arrangement;
  const cells = new Map<number, PlanCell>();
  const add = (cell: number, use: CellUse, owner: Owner, more: Partial<PlanCell> = {}): void => {
    const own = given.cells.get(cell);
    const joined = [...(own?.joined ?? [])];
    const fields = { isGiven: own !== undefined, room: own?.room, doorSides: own?.doorSides ?? 0 };
    cells.set(cell, { use, owner, joined, wallSides: 0, markers: [], ...fields, ...more });
  };
  const join = (from: number, to: number, isOneWay = false): void => {
    const own = cells.get(from)?.joined;
    if (own && cells.has(to) && !own.includes(to)) own.push(to);
    if (!isOneWay) join(to, from, true);
  };
  const decorate = (
    own: readonly number[],
    { theme, cover }: { theme?: string | readonly string[]; cover?: number },
  ): void => {
    for (const [rank, at] of random.shuffle([...own]).entries()) {
      const cell = cells.get(at) as PlanCell;
      if (theme !== undefined) cell.theme = [theme].flat();
      if (cover !== undefined) cell.hasCover = rank < Math.round(cover * own.length);
    }
  };

  for (const [cell, { tags = [] }] of given.cells) {
    const theme = themesOf({ tags });
    const look = { isCut: tags.includes(STREET_TAGS.diagonal), ...(theme.length > 0 && { theme }) };
    add(cell, arrangement.uses[cell] ?? "floor", GIVEN, look);
  }
  for (const [{ owner, spec }, placed] of arrangement.rooms) {
    const label = spec.isUnnamed ? {} : { room: spec.id };
    for (const cell of placed.cells)
      add(cell, "floor", owner, {
        ...label,
        isCut: cells.get(cell)?.isCut,
        variant: placed.variants?.get(cell),
      });
    for (const cell of placed.well ?? []) add(cell, "well", owner, { variant: placed.variants?.get(cell) });
    decorate(placed.cells, spec);
  }
  const routes = [...arrangement.routes, ...arrangement.spurs.map((route) => [undefined, route] as const)];
  for (const [link, route] of routes) {
    const own = [...route.uses.keys()].filter((cell) => !cells.has(cell));
    const kind = link?.spec.kind === "tunnel" || link?.spec.kind === "bridge" ? link.spec.kind : undefined;
    for (const cell of own) add(cell, route.uses.get(cell) ?? "floor", link?.owner ?? GIVEN, { kind });
    const floor = own.filter((cell) => route.uses.get(cell) === "floor");
    decorate(floor, {
      theme: link?.spec.theme ?? context.scene.settings.layout?.dress?.lane,
      cover: link?.spec.cover,
    });
    for (const [from, to] of route.edges)
      join(
        from,
        to,
        [from, to].some((cell) => route.uses.get(cell) === "shaft"),
      );
    if (link && route.path.length > 0) addGatesAndDoors(cells, arrangement, link, route);
  }

  const isOpenFloor = (cell: PlanCell): boolean => cell.use === "floor" && !arrangement.isWalled(cell.owner);
  for (const [at, cell] of cells) {
    for (const face of SIDES) {
      const next = space.beside(at, face);
      const other = cells.get(next);
      if (!other || next < at) continue;
      const isOneRoom = cell.owner === other.owner && arrangement.roomOf(cell.owner) && cell.use === "floor";
      // Where walls take a cell, streets that touch run into each other.
      const merges = arrangement.hasThickWalls && isOpenFloor(cell) && isOpenFloor(other);
      const isSettled = cell.isGiven && other.isGiven;
      const isOpen = arrangement.mayLeave(at, face) && arrangement.mayLeave(next, reverse(face));
      if ((isOneRoom || merges) && !isSettled && isOpen && space.canPass(at, face)) join(at, next);
    }
  }
  for (const [at, cell] of cells) {
    if (cell.use === "well" || !(graph.isExact || cell.use === "gate" || arrangement.isWalled(cell.owner)))
      continue;
    for (const face of SIDES) {
      const next = space.beside(at, face);
      const isJoined = cell.joined.includes(next) || cells.get(next)?.joined.includes(at);
      const uses = [cell.use, cells.get(next)?.use];
      // Where walls take a cell, what lies beside stairs is their own link or room, so their sides may be open.
      const isBesideStairs = arrangement.hasThickWalls && uses[1] !== undefined && uses.includes("stairs");
      if (next >= 0 && !isJoined && uses[1] !== "well" && !isBesideStairs) cell.wallSides |= 1 << face;
    }
  }
  addShapes(cells, arrangement);
  for (const { use, joined } of cells.values()) {
    for (const landing of use === "shaft" ? joined.flatMap((at) => cells.get(at) ?? []) : [])
      Object.assign(landing, { hasCover: false, isCut: false });
  }
  return { space, cells, isCarved, origin: [0, 0, 0], size: space.grid.size };
}

/** The cut corners and the partitions of the rooms and links that have a `shape`. */
function addShapes(cells: ReadonlyMap<number, PlanCell>, { space, rooms, routes }: Arrangement): void {
  for (const { cut = [], partitions = [] } of [...rooms.values(), ...routes.values()]) {
    for (const cell of cut.flatMap((at) => cells.get(at) ?? [])) cell.isCut = true;
    for (const { cell: at, face } of partitions) {
      const next = space.beside(at, face);
      const [cell, other] = [at, next].map((own) => cells.get(own) as PlanCell);
      cell.joined = cell.joined.filter((own) => own !== next);
      other.joined = other.joined.filter((own) => own !== at);
      cell.wallSides |= 1 << face;
      cell.hasPartition = true;
    }
  }
}

function addGatesAndDoors(
  cells: ReadonlyMap<number, PlanCell>,
  { space }: Arrangement,
  link: GraphLink,
  { path, uses }: Route,
): void {
  const gates = path.filter((cell) => uses.get(cell) === "gate");
  for (const [index, cell] of gates.entries()) cells.get(cell)?.markers.push(link.gates[index]);
  const { kind, width = 1, via = [] } = link.spec;
  if (
    kind === "open" ||
    width > 1 ||
    via.some(([, , own = 1]) => own > 1) ||
    (via.length > 0 && kind === "drop")
  )
    return;
  const last = path.length - 2;
  // Each gate has a doorway on its way in, so that it is narrow even if the kit has no module for it.
  for (const step of new Set([0, ...gates.keys(), last])) {
    const ends = [path[step], path[step + 1]];
    if (ends.some((cell) => uses.get(cell) === "stairs" || uses.get(cell) === "shaft")) continue;
    for (const [at, other] of [ends, ends.toReversed()])
      (cells.get(at) as PlanCell).doorSides |= 1 << space.faceTo(at, other);
  }
}
