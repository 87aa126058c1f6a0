import { metres } from "../../util/wording.ts";
import type { AnalysedKit, Module, ModuleCell } from "../kit.ts";
import { SocketSet } from "../sockets/socket-set.ts";
import { TileSides } from "./read-sides.ts";
import { isSameGround, likeness, middleOf, SAME_HEIGHT, type SideProfile, shareOf } from "./side-profile.ts";

/** A kit in which sides that miss each other narrowly fit, and a sentence for each such miss. */
export interface BridgedKit {
  readonly kit: AnalysedKit;
  readonly bridged: readonly string[];
}

/** `from` becomes `into`. */
interface SocketMerge {
  readonly from: string;
  readonly into: string;
  readonly reason: string;
}

/** In cell widths: the highest step that counts as a small miss. */
const MAX_MISS = 0.04;
/** In cell widths: the highest step between two grounds of a kit of hexes. */
const MAX_HEX_STEP = 0.2;
/** The share of two sides that must be alike, for them to be one route. */
const MIN_ROUTE_LIKENESS = 0.85;
/** The share of a side that must be the usual ground, for the rest to count as standing on it. */
const MIN_GROUND_SHARE = 0.7;
/** In cell widths. */
const MIN_HOUSE_HEIGHT = 0.4;
const MAX_NAMES = 3;

/** Joins the sides that the kit's author meant to fit, although their outlines differ. */
export function bridgeSides(plain: AnalysedKit): BridgedKit {
  let kit = plain;
  const bridged: string[] = [];
  for (const find of [findRouteMisses, findBuiltOnSides, findGroundMisses]) {
    const sides = new TileSides(kit);
    const merges = find(sides);
    for (const reason of new Set(merges.map(({ reason }) => reason))) {
      const tiles = merges.flatMap((merge) => (merge.reason === reason ? sides.showing(merge.from) : []));
      if (tiles.some(({ raisedFrom }) => !raisedFrom))
        bridged.push(`The sides of ${listNames(tiles)} ${reason}.`);
    }
    kit = withMerges(kit, merges);
  }
  return kit.cell === "hex" ? joinGrounds(kit, bridged) : { kit, bridged };
}

/** Sides that are the usual ground with a house or a fence at its very edge, which no neighbour continues. */
function findBuiltOnSides(sides: TileSides): SocketMerge[] {
  const into = sides.findMainGround();
  if (into === undefined) return [];
  const ground = sides.middleOf(into);
  return sides.sockets.flatMap((from) => {
    const profile = sides.profiles.get(from);
    if (!profile || sides.isPlain(from)) return [];
    const pieces = sides.piecesOf(from);
    // A house hides the ground that it stands on.
    const hasEnds = [profile[0], profile[profile.length - 1]].every((column) => isSameGround(column, ground));
    const share = shareOf(
      profile,
      (column) => isSameGround(column, ground) || (hasEnds && column.top > ground.ground + MIN_HOUSE_HEIGHT),
    );
    const isBuiltOn =
      share >= MIN_GROUND_SHARE &&
      profile.every((column) => column.ground > ground.ground - SAME_HEIGHT) &&
      !(pieces.has("straight") && pieces.has("bend")) &&
      sides.showing(from).every((tile) => !sides.around(tile).some((own) => sides.isRoute(own)));
    return isBuiltOn
      ? { from, into, reason: "have something standing at the edge, and count as open ground" }
      : [];
  });
}

/** Two cuts through one road, of which one has a straight, a bend or an end that the other lacks. */
function findRouteMisses(sides: TileSides): SocketMerge[] {
  const bands = sides.sockets.filter((socket) => sides.isBand(socket));
  const merges: SocketMerge[] = [];
  for (const [at, into] of bands.entries()) {
    if (merges.some(({ from }) => from === into)) continue;
    const own = sides.piecesOf(into);
    const reason = `differ a little from those of ${listNames(sides.showing(into).slice(0, 1))}, and were made to fit`;
    for (const from of bands.slice(at + 1)) {
      if (merges.some((merge) => merge.from === from)) continue;
      const [a, b] = [into, from].map((socket) => sides.profiles.get(socket) as SideProfile);
      const isMirrorImage = sides.kit.sockets.get(into)?.mirrored === from;
      const adds = [...sides.piecesOf(from)].some((piece) => !own.has(piece));
      const isAlike = Math.min(likeness(a, b, MAX_MISS), likeness(b, a, MAX_MISS)) >= MIN_ROUTE_LIKENESS;
      // A tile that shows both is the author's own way from one to the other.
      const hasTransition =
        sides.carrying(into).length > 0 &&
        sides.showing(from).every((tile) => sides.around(tile).includes(into)) &&
        sides.isRoute(into);
      const isSpare = sides.isRoute(into) && (sides.isRoute(from) || !adds);
      const together = new Set([...own, ...sides.piecesOf(from)]);
      if (!together.has("straight") || !together.has("bend")) continue;
      if (isMirrorImage || (isAlike && !hasTransition && !isSpare)) merges.push({ from, into, reason });
    }
  }
  return merges;
}

/** The verges of a route that miss the ground, and tiles that meet the ground only at their corners. */
function findGroundMisses(sides: TileSides): SocketMerge[] {
  const into = sides.findMainGround();
  if (into === undefined) return [];
  const ground = sides.middleOf(into);
  const routes = sides.sockets.filter(
    (socket) =>
      sides.isRoute(socket) && sides.carrying(socket).some((tile) => sides.around(tile).includes(into)),
  );
  const main = routes[0] ?? sides.sockets.find((socket) => sides.isRoute(socket));
  const verges = new Set(
    [...routes, main].flatMap((route) => sides.carrying(route)).flatMap((tile) => sides.around(tile)),
  );
  return sides.sockets.flatMap((from) => {
    const profile = sides.profiles.get(from);
    if (!profile || from === into) return [];
    const step = Math.abs(middleOf(profile).ground - ground.ground);
    if (!(step <= MAX_MISS)) return [];
    if (sides.isPlain(from) && verges.has(from) && sides.filledWith(from).length === 0) {
      const miss = step > SAME_HEIGHT / 4 ? `by ${metres(step * sides.kit.cellSize[0])}` : "in colour";
      return { from, into, reason: `miss the open ground ${miss}, and were made to fit it` };
    }
    const isPaved =
      sides.showing(from).length === sides.filledWith(from).length &&
      [profile[0], profile[profile.length - 1]].every((column) => isSameGround(column, ground));
    return isPaved
      ? { from, into, reason: "have open ground only at their ends, and were made to fit it" }
      : [];
  });
}

/** Hexes of grass, sand and water lie side by side as on a board, unless the kit has shores to go between them. */
function joinGrounds(kit: AnalysedKit, bridged: readonly string[]): BridgedKit {
  const sides = new TileSides(kit);
  const main = sides.findMainGround();
  if (main === undefined) return { kit, bridged };
  const heightOf = (socket: string): number => sides.middleOf(socket).ground;
  const grounds = sides.sockets.filter(
    (socket) =>
      sides.isPlain(socket) &&
      sides.filledWith(socket).length > 0 &&
      Math.abs(heightOf(socket) - heightOf(main)) <= MAX_HEX_STEP &&
      (socket === main || !hasShore(sides, socket, main)),
  );
  if (grounds.length < 2) return { kit, bridged };
  const set = toSocketSet(kit);
  for (const a of grounds) for (const b of grounds) set.allow(a, b);
  const plainest = grounds.map(
    (socket) => sides.filledWith(socket).sort((a, b) => a.name.length - b.name.length)[0],
  );
  return {
    kit: { ...kit, sockets: set.finish() },
    bridged: [...bridged, `No tiles lead between ${listNames(plainest)}, so they may lie side by side.`],
  };
}

/** Whether some tile has both grounds, with sides between them that other tiles continue. */
function hasShore(sides: TileSides, ground: string, main: string): boolean {
  return sides.showing(ground).some((tile) => {
    const around = sides.around(tile);
    const between = around.filter((own) => own !== ground && own !== main);
    return (
      around.includes(main) &&
      between.length === 2 &&
      between.every((own) => !sides.isBand(own) && !sides.isPlain(own) && sides.showing(own).length > 1)
    );
  });
}

function toSocketSet({ sockets }: AnalysedKit): SocketSet {
  const set = new SocketSet();
  for (const [name, socket] of sockets) set.set(name, socket);
  return set;
}

function withMerges(kit: AnalysedKit, merges: readonly SocketMerge[]): AnalysedKit {
  if (merges.length === 0) return kit;
  const set = toSocketSet(kit);
  for (const { from, into } of merges) {
    const mirrored = kit.sockets.get(into)?.mirrored ?? into;
    set.merge(into, from);
    set.merge(into, mirrored);
  }
  const rename = <Cell extends Pick<ModuleCell, "sockets">>(cell: Cell): Cell => ({
    ...cell,
    sockets: Object.fromEntries(
      Object.entries(cell.sockets).map(([face, name]) => [face, set.resolve(name)]),
    ),
  });
  const borders = Object.entries(kit.borders).map(([side, names]: [string, readonly string[]]) => [
    side,
    names.map((name) => set.resolve(name)),
  ]);
  return {
    ...kit,
    modules: kit.modules.map((module) => ({
      ...rename(module),
      ...(module.otherCells && { otherCells: module.otherCells.map(rename) }),
    })),
    sockets: set.finish(),
    borders: Object.fromEntries(borders),
    analysis: {
      ...kit.analysis,
      outlines: new Map([...kit.analysis.outlines].filter(([name]) => set.resolve(name) === name)),
    },
  };
}

function listNames(tiles: readonly Module[]): string {
  const names = [...new Set(tiles.map(({ name, raisedFrom }) => JSON.stringify(raisedFrom ?? name)))];
  const shown =
    names.length > MAX_NAMES + 1 ? [...names.slice(0, MAX_NAMES), `${names.length - MAX_NAMES} more`] : names;
  return shown.length > 1 ? `${shown.slice(0, -1).join(", ")} and ${shown.at(-1)}` : shown[0];
}
