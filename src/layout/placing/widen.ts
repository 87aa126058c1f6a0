import { SIDES } from "../../topology/space.ts";
import type { GraphLink } from "../graph/indexed-graph.ts";
import type { LayoutSpace } from "../space.ts";
import { type Arrangement, FREE, type Route } from "./arrangement.ts";

/** Gives a square of cells round a cell. Drawn along a path, it makes a wide link. */
export type Brush = (cell: number) => number[];

export function createBrush(space: LayoutSpace, width: number, shiftX: number, shiftZ: number): Brush {
  return (cell) =>
    Array.from({ length: width * width }, (_, at) =>
      space.offset(cell, [(at % width) - shiftX, 0, Math.floor(at / width) - shiftZ]),
    );
}

/**
 * The route with the brush drawn along it, apart from its stairs and gates. If something is in the way it gives
 * nothing, or with `isPartial` leaves those cells out.
 */
export function widenRoute(
  arrangement: Arrangement,
  link: GraphLink,
  route: Route,
  brush: Brush,
  isPartial: boolean,
): Route | undefined {
  const { space, owners } = arrangement;
  const ends = [route.path[0], route.path[route.path.length - 1]].map((cell) => owners[cell]);
  // A gate must stay the only way into its room.
  const [open, gated] = link.gates.length > 0 ? [[ends[1]], ends[0]] : [ends, undefined];
  const isLevel = (cell: number): boolean => route.uses.get(cell) === "floor";
  const isBesideNarrow = (cell: number): boolean =>
    space.ring(cell).some((near) => (route.uses.get(near) ?? "floor") !== "floor" || owners[near] === gated);
  const wanted = [...new Set(route.path.filter(isLevel).flatMap(brush))].filter(
    (cell) => cell < 0 || !(route.uses.has(cell) || ends.includes(owners[cell]) || isBesideNarrow(cell)),
  );
  const free = wanted.filter((cell) => arrangement.obstacleToFloor(cell, open[0], open[1]) === FREE);
  if (free.length < wanted.length && !isPartial) return undefined;
  // A cell on its own would be a notch in the wall, and not a wider way.
  const added = free.filter(
    (cell) => !isPartial || SIDES.some((face) => free.includes(space.beside(cell, face))),
  );

  const edges = added.flatMap((cell) =>
    SIDES.flatMap((face): [number, number][] => {
      const other = space.beside(cell, face);
      const joins = isLevel(other) || open.includes(owners[other]) || (other > cell && added.includes(other));
      return joins && space.canPass(cell, face) ? [[cell, other]] : [];
    }),
  );
  const uses = new Map([...route.uses, ...added.map((cell) => [cell, "floor"] as const)]);
  return { path: route.path, uses, edges: [...route.edges, ...edges] };
}

/** Whether a widened route meets each room only at its end, and there at its full width, unless that is stairs or a gate. */
export function hasFullMouths({ space, owners }: Arrangement, { path, uses }: Route, width: number): boolean {
  return [path, path.toReversed()].every(([inside, first]) => {
    if (uses.get(first) !== "floor") return true;
    const inwards = space.faceTo(first, inside);
    const faces = [...uses.keys()].flatMap((cell) =>
      SIDES.filter((face) => owners[space.beside(cell, face)] === owners[inside]),
    );
    return faces.length === width && faces.every((face) => face === inwards);
  });
}

/** A straight route with copies of it side by side, as many as lead from room to room, up to `width` in all. */
export function openUp(
  arrangement: Arrangement,
  route: Route,
  width: number,
): { route: Route; width: number } {
  const { space, owners } = arrangement;
  const { path } = route;
  const [from, to] = [owners[path[0]], owners[path[path.length - 1]]];
  const along = space.faceTo(path[0], path[1]);
  const rows = [path];
  for (const side of SIDES.filter((face) => face >> 1 !== along >> 1)) {
    for (let row = path.map((cell) => space.beside(cell, side)); rows.length < width; ) {
      const fits =
        owners[row[0]] === from &&
        owners[row[row.length - 1]] === to &&
        row.slice(1, -1).every((cell) => arrangement.obstacleToFloor(cell, from, to) === FREE) &&
        row.slice(0, -1).every((cell) => space.canPass(cell, along));
      if (!fits) break;
      rows.push(row);
      row = row.map((cell) => space.beside(cell, side));
    }
  }
  const inner = rows.flatMap((row) => row.slice(1, -1));
  const lengthwise = rows.flatMap((row) => row.slice(1).map((cell, at) => [row[at], cell] as const));
  const across = inner.flatMap((cell) =>
    SIDES.filter((face) => face >> 1 !== along >> 1)
      .map((face) => [cell, space.beside(cell, face)] as const)
      .filter(([, other]) => other > cell && inner.includes(other)),
  );
  const uses = new Map(inner.map((cell) => [cell, "floor"] as const));
  return { route: { path, uses, edges: [...lengthwise, ...across] }, width: rows.length };
}
