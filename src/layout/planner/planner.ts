import type { LayoutSettings, PlanStyle } from "../../scene/layout-settings.ts";
import type { Constraint } from "../../solver/constraint.ts";
import type { Random } from "../../solver/random.ts";
import { SIDES } from "../../topology/space.ts";
import { reverse } from "../../topology/topology.ts";
import type { Enclosure, LayoutGoals } from "../goals.ts";
import { checkSketch } from "./check-sketch.ts";
import { chooseLanes } from "./choose-lanes.ts";
import { findGivenStreetHubs, isNewOrExtendable, sketchGivenFloor } from "./given-floor.ts";
import type { Ground } from "./ground.ts";
import { createLandmarkPlacer, type LandmarkCells } from "./landmarks.ts";
import { drawLanes, widenLanes } from "./lanes.ts";
import type { Passage } from "./passages.ts";
import { drawPlazas, drawRoom, type Hub, roomSide } from "./rooms.ts";
import { drawSite, type SiteGoals } from "./sites.ts";
import { Sketch } from "./sketch.ts";
import { SketchCompiler } from "./sketch-compiler.ts";
import { raiseTerraces } from "./terraces.ts";

/** Carving needs modules without a floor, so it suits a level only if less than this share of cells must have one. */
const MAX_FORCED_FLOOR_SHARE = 0.6;

/**
 * Draws floor plans that meet the layout goals: where the landmarks go and which lanes join them, as constraints for
 * the solver. It knows modules only by their tags and their floors.
 */
export class Planner {
  /** The styles that the kit allows, the one more likely to succeed first. */
  readonly styles: readonly PlanStyle[];
  private readonly goals: LayoutGoals;
  private readonly ground: Ground;
  private readonly layout: LayoutSettings;
  private readonly walkable: Uint8Array;
  /** For each style, a sketch of only the given floor. Every try starts from a copy. */
  private readonly baseSketches = new Map<PlanStyle, Sketch>();
  private readonly placeLandmarks: ReturnType<typeof createLandmarkPlacer>;
  private readonly compiler: SketchCompiler;
  private readonly sites = new Map<string, SiteGoals>();

  constructor(goals: LayoutGoals, ground: Ground, layout: LayoutSettings = {}) {
    this.goals = goals;
    this.ground = ground;
    this.layout = layout;
    this.walkable = new Uint8Array(ground.cellCount).map((_, cell) =>
      Number(
        ground.mayHold(ground.toGridCell(cell), ground.hasFloor) && !(goals.margin && ground.isOnEdge(cell)),
      ),
    );
    this.placeLandmarks = createLandmarkPlacer(goals, ground, this.walkable);
    this.compiler = new SketchCompiler(ground, goals.tags());
    this.styles =
      ground.cellsRestrictedTo(ground.hasFloor).length < ground.cellCount * MAX_FORCED_FLOOR_SHARE
        ? ["carve", "fence"]
        : ["fence"];
    for (const [tag, { enclosure }] of goals.landmarks)
      if (enclosure) this.sites.set(tag, createSiteGoals(tag, enclosure, ground));
  }

  /** Tries once to draw a plan. Most tries fail and return undefined, but they are cheap. */
  draw(style: PlanStyle, random: Random): Constraint[] | undefined {
    const { goals, ground } = this;
    const base =
      this.baseSketches.get(style) ??
      sketchGivenFloor(new Sketch(ground, style, this.layout, this.walkable), goals);
    this.baseSketches.set(style, base);
    const sketch = base.copy();
    const placed = this.placeLandmarks(random, roomSide(sketch));
    const hubs = placed && this.drawHubs(sketch, placed, random);
    if (!placed || !hubs) return undefined;

    const sites = [...this.sites.keys()].flatMap((tag) => placed.get(tag) ?? []);
    const lanes = drawLanes(sketch, chooseLanes(hubs, sites, ground, random), random);
    if (goals.storeys > 1 && !base.uses.includes("terrace")) {
      raiseTerraces(sketch, lanes, random);
      if (!sketch.uses.includes("terrace")) return undefined;
    }
    if (style === "carve") {
      if (roomSide(sketch) > 2) widenLanes(sketch, lanes, random);
      const isStreet = (cell: number): boolean => sketch.isFloor(cell) && sketch.allowsLane(cell);
      sketch.joinNeighbours(ground.cellsWhere(isStreet), isStreet);
    }

    const attackers = checkSketch(sketch, placed, goals);
    if (attackers === undefined) return undefined;
    putAttackersFirst(sketch, attackers);
    return this.compiler.compile(sketch);
  }

  /** Draws the places that lanes will join: sites (first, since they need the most space), rooms and plazas. */
  private drawHubs(sketch: Sketch, placed: LandmarkCells, random: Random): Hub[] | undefined {
    const { ground } = this;
    for (const [tag, cells] of placed) for (const cell of cells) sketch.setTag(cell, tag);
    const hubs: Hub[] = [];
    for (const [tag, cells] of [...placed].sort(
      ([a], [b]) => Number(this.sites.has(b)) - Number(this.sites.has(a)),
    )) {
      const site = this.sites.get(tag);
      const routes = Math.max(
        0,
        ...this.goals.routes.map((route) => ([route.from, route.to].includes(tag) ? route.routes : 0)),
      );
      for (const [index, cell] of cells.entries()) {
        if (cells.indexOf(ground.twinOf(cell)) < index) continue;
        const zone = { name: tag, index };
        const minLanes = routes > 1 ? routes + 1 : 1;
        const drawn = site
          ? drawSite(sketch, cell, site, zone, random)
          : sketch.allowsLane(cell) && [drawRoom(sketch, cell, roomSide(sketch), zone, minLanes, random)];
        if (!drawn) return undefined;
        hubs.push(...drawn.filter((hub) => hub.cells.some((at) => isNewOrExtendable(sketch, at))));
      }
    }
    hubs.push(...findGivenStreetHubs(sketch, random));
    hubs.push(...drawPlazas(sketch, [...placed.values()].flat(), random));
    const twins = hubs.filter(({ centre }) => ground.twinOf(centre) !== centre);
    return [
      ...hubs,
      ...twins.map((hub) => ({
        ...hub,
        cells: hub.cells.map(ground.twinOf),
        centre: ground.twinOf(hub.centre),
      })),
    ];
  }
}

function createSiteGoals(tag: string, enclosure: Enclosure, ground: Ground): SiteGoals {
  const isGate = enclosure.gate === undefined ? ground.hasFloor : ground.tagged(enclosure.gate);
  const variants = [...ground.compiled.variants.keys()];
  const isLandmark = ground.tagged(tag);
  const someGateOpens = (kind: Passage, onto: readonly number[]): boolean =>
    variants
      .filter(isGate)
      .some((gate) =>
        SIDES.some((face) =>
          [face, reverse(face)].every((end) =>
            onto.some((other) => ground.passages(kind, end).holds(gate, other)),
          ),
        ),
      );
  const plain = variants.filter((variant) => !isLandmark(variant));
  return {
    ...enclosure,
    gatesTouchLandmark: !someGateOpens("open", plain),
    gatesCanBeClear: someGateOpens("clear", plain),
    mayHoldGate: (cell) => ground.mayHold(ground.toGridCell(cell), isGate),
  };
}

/** Gives the attackers' zone the index 0 and the others of its name 1, so that a scene can theme the teams' rooms. */
function putAttackersFirst({ zones }: Sketch, attackers: number): void {
  const own = zones[attackers];
  zones.forEach((zone, cell) => {
    if (zone && zone.name === own?.name) zones[cell] = { name: zone.name, index: Number(zone !== own) };
  });
}
