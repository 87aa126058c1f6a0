import type { Placement } from "../level/placements.ts";
import type { RoomGraph } from "../level/room-graph.ts";
import type { CompiledScene } from "../scene/compile-scene.ts";
import { findGameMode } from "../scene/requirements/presets.ts";
import { STREAMS, sceneSeed } from "../scene/seed.ts";
import type { Domains } from "../solver/constraint.ts";
import { Random } from "../solver/random.ts";
import type { Vec3 } from "../topology/space.ts";
import { type Arranged, arrange, finishPlan } from "./arrange.ts";
import { findFixedGraph } from "./choose-graph.ts";
import type { LayoutContext } from "./context.ts";
import { createLayoutContext, createSpace, factsFor, hasLayout } from "./create-context.ts";
import { type Leeway, leewayFor } from "./effort.ts";
import { isPlanar } from "./graph/planarity.ts";
import { labelLevel } from "./label-level.ts";
import { canCrop, pickSize } from "./pick-size.ts";
import { explainUnbuilt } from "./plan/explain-unbuilt.ts";
import { cropPlan, type FloorPlan, toPlanCell } from "./plan/floor-plan.ts";
import { describeForSolver, emptyPlans, type PlanToBuild } from "./plan-to-build.ts";
import { refuseGraph } from "./refusals/of-graph.ts";
import { refuseRequirements } from "./refusals/of-requirements.ts";
import { isSetback, Setbacks } from "./setback.ts";

const DEFAULT_TRIES = 3000;
/** The searching that the default tries may do in all: this much, and more for each room. See `LayoutSpace.work`. */
const WORK = { base: 7e6, perRoom: 3e5, perSolve: 1e4, perSolvedCell: 60 };
/** Once one cause has stopped this share of at least this many tries, only this share of that work is done. */
const HOPELESS = { share: 0.98, tries: 100, work: 0.3 };
/** How many times in a row a plan is mended where it failed, before the next try starts afresh. */
const MAX_REDOS = 3;

/** What the layout needs from the generation that it draws for. */
export interface LayoutHooks {
  /** Set if the layout picks the size. */
  readonly resize?: (size: Vec3) => Promise<CompiledScene>;
  /** What each cell may still become under a scene's own constraints, or undefined if they clash. */
  initialDomains(scene: CompiledScene): Domains | undefined;
  /** Awaited after every try, so that a long search can be cancelled. `share` is that of its budget that is spent. */
  afterTry(share: number): Promise<void>;
}

/** The layout stage: one floor plan after another, until the caller has a level or the tries run out. */
export class Layout {
  /** Why no floor plan can exist, if arithmetic shows that. */
  refusal?: string;
  readonly setbacks = new Setbacks();
  readonly #scene: CompiledScene;
  readonly #hooks: LayoutHooks;
  readonly #earlier: readonly Placement[];
  readonly #fixedGraph: RoomGraph | undefined;
  readonly #random: Random;
  readonly #contexts = new Map<string, LayoutContext>();
  /** The cells in which the latest plan was rejected. */
  #faultyCells: number[] = [];

  /** `earlier` are the scene's placements, which may be partly kept. */
  constructor(scene: CompiledScene, earlier: readonly Placement[], hooks: LayoutHooks) {
    this.#scene = scene;
    this.#hooks = hooks;
    this.#fixedGraph = findFixedGraph(scene, earlier);
    this.#earlier = this.#fixedGraph ? earlier : [];
    this.#random = new Random(sceneSeed(scene.settings), STREAMS.floorPlans);
  }

  async *plans(): AsyncGenerator<PlanToBuild> {
    const { settings } = this.#scene;
    if (!hasLayout(this.#scene)) return yield* emptyPlans(this.#scene);
    const mode = findGameMode(settings.requirements);
    const rooms =
      this.#fixedGraph?.rooms.length ??
      (mode?.type === "dungeon" ? mode.rooms : mode?.type === "deathmatch" ? mode.spawns + 2 : 1);
    const canBeFlat = !this.#fixedGraph || isPlanar(this.#fixedGraph);
    this.refusal = this.#scene.clauses.find(({ refusal }) => refusal)?.refusal;
    if (this.refusal) return;
    const canGrow = this.#hooks.resize !== undefined;
    for (let tries = 0; this.#shareSpent(tries, rooms) < 1; tries++) {
      const leeway = leewayFor(tries, rooms, canBeFlat);
      const context = await this.#contextFor(leeway);
      if (!context) return;
      if (tries === 0)
        this.refusal =
          refuseRequirements(context, canGrow) ??
          (this.#fixedGraph && refuseGraph(this.#fixedGraph, context, canGrow));
      if (this.refusal) return;

      let arranged = arrange(context, this.#fixedGraph, { tries, rooms, canGrow, ...leeway }, this.#random);
      for (let redos = 0; redos <= MAX_REDOS; redos++) {
        const plan = isSetback(arranged) ? arranged : finishPlan(arranged, context, this.#random);
        await this.#hooks.afterTry(Math.min(1, this.#shareSpent(tries, rooms)));
        if (isSetback(plan)) this.setbacks.add(plan);
        if (isSetback(plan) || isSetback(arranged)) break;
        this.#faultyCells = [];
        yield await this.#toBuild(plan, arranged, context);
        const redone = arranged.redo(this.#faultyCells);
        if (!redone) break;
        arranged = redone;
      }
    }
  }

  #shareSpent(tries: number, rooms: number): number {
    const { settings, grid } = this.#scene;
    if (settings.layout?.tries !== undefined) return tries / settings.layout.tries;
    const work = [...this.#contexts.values()].reduce((sum, { space }) => sum + space.work, 0);
    const scale = Math.max(rooms, grid.cellCount / 200);
    const { commonest, total } = this.setbacks;
    const isHopeless = total >= HOPELESS.tries && (commonest?.count ?? 0) >= HOPELESS.share * total;
    const budget = WORK.base + WORK.perRoom * scale * Math.max(1, scale / 100);
    return Math.max(tries / DEFAULT_TRIES, work / (budget * (isHopeless ? HOPELESS.work : 1)));
  }

  async #contextFor({ gap, spareStoreys }: Leeway): Promise<LayoutContext | undefined> {
    const { resize } = this.#hooks;
    const { settings } = this.#scene;
    const size = resize ? pickSize(settings, await factsFor(this.#scene), gap, spareStoreys) : settings.size;
    const known = this.#contexts.get(`${size}`);
    if (known) return known;
    const scene = (await resize?.(size)) ?? this.#scene;
    const domains = this.#hooks.initialDomains(scene);
    const space = domains && (await createSpace(scene, domains, resize !== undefined));
    const context = space && createLayoutContext(scene, space, this.#earlier);
    if (context) this.#contexts.set(`${size}`, context);
    return context;
  }

  async #toBuild(whole: FloorPlan, { arrangement }: Arranged, context: LayoutContext): Promise<PlanToBuild> {
    const { resize } = this.#hooks;
    const crops = resize !== undefined && canCrop(this.#scene.settings);
    const plan = crops ? cropPlan(whole) : whole;
    const scene = crops ? await resize(plan.size) : context.scene;
    return {
      ...(await describeForSolver(plan, scene, arrangement, context, this.#random)),
      label: (level) => labelLevel(level, plan, scene, arrangement, this.#fixedGraph),
      reject: (cells, stage) => {
        const { space } = plan;
        this.#faultyCells = cells
          .map((cell) => toPlanCell(plan, cell))
          .flatMap((cell) => (plan.cells.has(cell) ? cell : space.ring(cell)));
        if (stage === "navmesh") return;
        space.work += WORK.perSolve + WORK.perSolvedCell * scene.grid.cellCount;
        this.setbacks.add(explainUnbuilt(plan, arrangement, context, this.#faultyCells));
      },
    };
  }
}
