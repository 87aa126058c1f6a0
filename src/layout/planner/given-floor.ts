import type { Random } from "../../solver/random.ts";
import { SIDES } from "../../topology/space.ts";
import type { LayoutGoals } from "../goals.ts";
import type { Hub } from "./rooms.ts";
import type { Sketch } from "./sketch.ts";

/** The chance that a new lane branches off a given street that does not end at the area being planned. */
const BRANCH_CHANCE = 0.35;

/** Draws the given floor, which pins and locks have fixed already, so that the plan only has to complete it. */
export function sketchGivenFloor(sketch: Sketch, goals: LayoutGoals): Sketch {
  const { ground } = sketch;
  const floored = new Set(ground.cellsRestrictedTo(ground.hasFloor));
  const streets = [...floored].filter((cell) => sketch.style === "carve" || ground.isDecided(cell));
  // A floor above another floor is a storey that the plan leaves alone.
  const terraces = ground.cellsRestrictedTo(ground.hasFloor, 1).filter((cell) => !floored.has(cell));
  for (const cell of streets) sketch.paint(cell, "lane");
  for (const cell of terraces) sketch.paint(cell, "terrace");
  const given = new Set([...streets, ...terraces]);
  sketch.given = given;
  sketch.joinNeighbours(given, (other) => given.has(other));

  for (const tag of goals.tags().filter((tag) => !goals.landmarks.has(tag))) {
    for (const cell of ground.cellsRestrictedTo(ground.tagged(tag)).filter((cell) => given.has(cell))) {
      sketch.paint(cell, "gate");
      sketch.setTag(cell, tag);
    }
  }
  return sketch;
}

/** Whether a cell is not given floor, or else a new lane could start from it. */
export function isNewOrExtendable(sketch: Sketch, cell: number): boolean {
  const { ground, given } = sketch;
  const leadsOn = (face: number): boolean => {
    const other = ground.beside(cell, face);
    return !given.has(other) && sketch.allowsLane(other) && ground.canPass(cell, face);
  };
  return !given.has(cell) || SIDES.some(leadsOn);
}

/**
 * Hubs for the stretches of given street that border on the area being planned. A stretch that ends there always gets
 * one, so that it is continued. The others get one by chance.
 */
export function findGivenStreetHubs(sketch: Sketch, random: Random): Hub[] {
  const unvisited = new Set(
    [...sketch.given].filter((cell) => sketch.uses[cell] === "lane" && isNewOrExtendable(sketch, cell)),
  );
  const hubs: Hub[] = [];
  for (const start of unvisited) {
    const cells = [start];
    unvisited.delete(start);
    for (const cell of cells) cells.push(...sketch.joinedTo(cell).filter((other) => unvisited.delete(other)));
    const endsHere = cells.length <= 2 || cells.some((cell) => sketch.joinedTo(cell).length < 2);
    if (endsHere || random.next() < BRANCH_CHANCE)
      hubs.push({ cells, centre: cells[cells.length >> 1], minLanes: 1 });
  }
  return hubs;
}
