import type { Random } from "../../solver/random.ts";
import { SIDES } from "../../topology/space.ts";
import type { LayoutGoals } from "../goals.ts";
import type { Hub } from "./rooms.ts";
import type { Sketch } from "./sketch.ts";

/** The chance that a given street that runs on by itself gets a new turning. */
const NEW_TURNINGS = 0.35;

/** Enters the floor that pins and locks have settled, so that the plan only has to complete it. */
export function sketchGivenFloor(sketch: Sketch, brief: LayoutGoals): Sketch {
  const { ground } = sketch;
  const floored = new Set(ground.plotsBoundTo(ground.hasFloor));
  const streets = [...floored].filter((plot) => sketch.style === "carve" || ground.isDecided(plot));
  // A floor above another floor is a storey that the plan leaves alone.
  const terraces = ground.plotsBoundTo(ground.hasFloor, 1).filter((plot) => !floored.has(plot));
  for (const plot of streets) sketch.paint(plot, "lane");
  for (const plot of terraces) sketch.paint(plot, "terrace");
  const given = new Set([...streets, ...terraces]);
  sketch.given = given;
  sketch.joinNeighbours(given, (other) => given.has(other));

  for (const tag of brief.tags().filter((tag) => !brief.landmarks.has(tag))) {
    for (const plot of ground.plotsBoundTo(ground.tagged(tag)).filter((plot) => given.has(plot))) {
      sketch.paint(plot, "gate");
      sketch.mark(plot, tag);
    }
  }
  return sketch;
}

/** Whether a plot is new, or a new lane could start from it. */
export function isAtWork(sketch: Sketch, plot: number): boolean {
  const { ground, given } = sketch;
  const leadsOn = (face: number): boolean => {
    const other = ground.beside(plot, face);
    return !given.has(other) && sketch.isPublic(other) && ground.canPass(plot, face);
  };
  return !given.has(plot) || SIDES.some(leadsOn);
}

/** A hub for each stretch of given street that borders on what is being planned. One that ends there must go on. */
export function frontagesOf(sketch: Sketch, random: Random): Hub[] {
  const left = new Set(
    [...sketch.given].filter((plot) => sketch.uses[plot] === "lane" && isAtWork(sketch, plot)),
  );
  const hubs: Hub[] = [];
  for (const start of left) {
    const plots = [start];
    left.delete(start);
    for (const plot of plots) plots.push(...sketch.joinedTo(plot).filter((other) => left.delete(other)));
    const endsHere = plots.length <= 2 || plots.some((plot) => sketch.joinedTo(plot).length < 2);
    if (endsHere || random.next() < NEW_TURNINGS)
      hubs.push({ plots, centre: plots[plots.length >> 1], lanes: 1 });
  }
  return hubs;
}
