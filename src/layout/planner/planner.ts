import type { LayoutSettings, PlanStyle } from "../../scene/layout-settings.ts";
import type { Constraint } from "../../solver/constraint.ts";
import type { Random } from "../../solver/random.ts";
import { SIDES } from "../../topology/space.ts";
import { reverse } from "../../topology/topology.ts";
import type { Enclosure, LayoutGoals } from "../goals.ts";
import { appraise } from "./appraisal.ts";
import { frontagesOf, isAtWork, sketchGivenFloor } from "./given-floor.ts";
import type { Ground } from "./ground.ts";
import { landmarkPlacer, type Placed } from "./landmarks.ts";
import { drawLanes, widenLanes } from "./lanes.ts";
import type { Passage } from "./passages.ts";
import { planConstraints } from "./plan-constraints.ts";
import { drawPlazas, drawRoom, type Hub, roomSide } from "./rooms.ts";
import { drawSite, type SiteWishes } from "./sites.ts";
import { Sketch } from "./sketch.ts";
import { chooseLanes } from "./street-plan.ts";
import { raiseTerraces } from "./terraces.ts";

/**
 * Draws plans for a brief: where the landmarks go and which ways join them, as constraints for the solver.
 * It knows modules only by their tags and their floors.
 */
export class Planner {
  /** The styles that the kit allows, the likelier first. */
  readonly styles: readonly PlanStyle[];
  private readonly brief: LayoutGoals;
  private readonly ground: Ground;
  private readonly layout: LayoutSettings;
  private readonly walkable: Uint8Array;
  private readonly blanks = new Map<PlanStyle, Sketch>();
  private readonly placeLandmarks: ReturnType<typeof landmarkPlacer>;
  private readonly sites = new Map<string, SiteWishes>();

  constructor(brief: LayoutGoals, ground: Ground, layout: LayoutSettings = {}) {
    this.brief = brief;
    this.ground = ground;
    this.layout = layout;
    const mayHoldFloor = ground.mayHold(ground.hasFloor);
    this.walkable = new Uint8Array(ground.plotCount).map((_, plot) =>
      Number(mayHoldFloor(ground.cellOf(plot)) && !(brief.margin && ground.isOnEdge(plot))),
    );
    this.placeLandmarks = landmarkPlacer(brief, ground, this.walkable);
    this.styles =
      ground.plotsBoundTo(ground.hasFloor).length < ground.plotCount * 0.6 ? ["carve", "fence"] : ["fence"];
    for (const [tag, { enclosure }] of brief.landmarks)
      if (enclosure) this.sites.set(tag, siteWishes(tag, enclosure, ground));
  }

  /** One try. Most come to nothing, which is cheap. */
  draw(style: PlanStyle, random: Random): Constraint[] | undefined {
    const { brief, ground } = this;
    const blank =
      this.blanks.get(style) ??
      sketchGivenFloor(new Sketch(ground, style, this.layout, this.walkable), brief);
    this.blanks.set(style, blank);
    const sketch = blank.copy();
    const placed = this.placeLandmarks(random, roomSide(sketch));
    const hubs = placed && this.drawPlaces(sketch, placed, random);
    if (!placed || !hubs) return undefined;

    const sites = [...this.sites.keys()].flatMap((tag) => placed.get(tag) ?? []);
    const lanes = drawLanes(sketch, chooseLanes(hubs, sites, ground, random), random);
    if (brief.storeys > 1 && !blank.uses.includes("terrace")) {
      raiseTerraces(sketch, lanes, random);
      if (!sketch.uses.includes("terrace")) return undefined;
    }
    if (style === "carve") {
      if (roomSide(sketch) > 2) widenLanes(sketch, lanes, random);
      const isStreet = (plot: number): boolean => sketch.isOpen(plot) && sketch.isPublic(plot);
      sketch.joinNeighbours(ground.plotsWhere(isStreet), isStreet);
    }

    const attackers = appraise(sketch, placed, brief);
    if (attackers === undefined) return undefined;
    putAttackersFirst(sketch, attackers);
    return planConstraints(sketch, brief.tags());
  }

  /** Sites first, since they need the most room. */
  private drawPlaces(sketch: Sketch, placed: Placed, random: Random): Hub[] | undefined {
    const { ground } = this;
    for (const [tag, plots] of placed) for (const plot of plots) sketch.mark(plot, tag);
    const hubs: Hub[] = [];
    for (const [tag, plots] of [...placed].sort(
      ([a], [b]) => Number(this.sites.has(b)) - Number(this.sites.has(a)),
    )) {
      const wishes = this.sites.get(tag);
      const routes = Math.max(
        0,
        ...this.brief.routes.map((journey) =>
          [journey.from, journey.to].includes(tag) ? journey.routes : 0,
        ),
      );
      for (const [index, plot] of plots.entries()) {
        if (plots.indexOf(ground.twinOf(plot)) < index) continue;
        const zone = { name: tag, index };
        const lanes = routes > 1 ? routes + 1 : 1;
        const drawn = wishes
          ? drawSite(sketch, plot, wishes, zone, random)
          : sketch.isPublic(plot) && [drawRoom(sketch, plot, roomSide(sketch), zone, lanes, random)];
        if (!drawn) return undefined;
        hubs.push(...drawn.filter((hub) => hub.plots.some((at) => isAtWork(sketch, at))));
      }
    }
    hubs.push(...frontagesOf(sketch, random));
    hubs.push(...drawPlazas(sketch, [...placed.values()].flat(), random));
    const twins = hubs.filter(({ centre }) => ground.twinOf(centre) !== centre);
    return [
      ...hubs,
      ...twins.map((hub) => ({
        ...hub,
        plots: hub.plots.map(ground.twinOf),
        centre: ground.twinOf(hub.centre),
      })),
    ];
  }
}

function siteWishes(tag: string, enclosure: Enclosure, ground: Ground): SiteWishes {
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
  const mayHoldGate = ground.mayHold(isGate);
  return {
    ...enclosure,
    gatesTouchLandmark: !someGateOpens("open", plain),
    gatesCanBeClear: someGateOpens("clear", plain),
    mayHoldGate: (plot) => mayHoldGate(ground.cellOf(plot)),
  };
}

/** So that a scene can dress the two teams' rooms: the attackers' is the first of its name. */
function putAttackersFirst({ zones }: Sketch, attackers: number): void {
  const own = zones[attackers];
  zones.forEach((zone, plot) => {
    if (zone && zone.name === own?.name) zones[plot] = { name: zone.name, index: Number(zone !== own) };
  });
}
