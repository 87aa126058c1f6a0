import { allowedAtBorder } from "../../kit/borders.ts";
import type { CompiledKit } from "../../kit/compile.ts";
import { blocksCentre, doorSidesOf, hasDoorway, openSidesOf } from "../../navigation/floor-shapes.ts";
import type { Floor } from "../../navigation/floors.ts";
import type { Walkability } from "../../navigation/walkability.ts";
import type { VariantTest } from "../../solver/propagators/restrict.ts";
import { DOWN, UP } from "../../topology/space.ts";
import { type Flight, findFlights } from "./flights.ts";
import { createPassages, type Passages } from "./passages.ts";

const MAX_BUILDING_HEIGHT = 8;

const known = new WeakMap<Walkability, KitFacts>();

export function factsOf(compiled: CompiledKit, walkability: Walkability): KitFacts {
  const facts = known.get(walkability) ?? new KitFacts(compiled, walkability);
  known.set(walkability, facts);
  return facts;
}

/**
 * All that the layout knows of a kit. Apart from tags, it comes from geometry. Each test is always the same function,
 * so that answers can be cached by it.
 */
export class KitFacts {
  readonly compiled: CompiledKit;
  readonly walkability: Walkability;
  readonly passages: Passages;
  readonly flights: readonly Flight[];
  /** The storeys that its shortest flight climbs, or 0 without one. */
  readonly rise: number;
  /** The storeys that a building needs from the ground to the sky, with one to spare if that is more than one. */
  readonly buildingHeight: number;
  /** The storeys that an agent on a level floor takes up. */
  readonly headroom: number;
  /** Whether a level floor can lie over another. */
  readonly stacks: boolean;
  /** For each variant, a bit for each face that its floor is open on, and for each of those that is a doorway. */
  readonly openSides: readonly number[];
  readonly doorSides: readonly number[];
  readonly hasFloor: VariantTest;
  readonly hasNoFloor: VariantTest;
  /** It has a floor, and not only the top of a slope that lies in its module's cell below. */
  readonly hasOwnFloor: VariantTest;
  /** A floor at the kit's usual height, which rooms and corridors are made of. */
  readonly isLevel: VariantTest;
  readonly isStairs: VariantTest;
  readonly hasDoorway: VariantTest;
  readonly isRoofed: VariantTest;
  /** One can fall through the middle of it. */
  readonly isShaft: VariantTest;
  readonly #tags: ReadonlySet<string>;
  readonly #tests = new Map<string, VariantTest>();

  constructor(compiled: CompiledKit, walkability: Walkability) {
    const { kit, variants, rules } = compiled;
    const { floors } = walkability;
    const storey = kit.cellSize[1];
    const ground = usualHeight(floors);
    const liesLevel = ({ portals }: Floor): boolean =>
      portals.length > 0 &&
      portals.every(({ ends }) => ends.every(([, y]) => Math.abs(y - ground) <= kit.agent.climb));
    this.compiled = compiled;
    this.walkability = walkability;
    this.#tags = new Set(variants.flatMap(({ module }) => module.tags));
    this.headroom = Math.ceil((ground + kit.agent.height) / storey);

    // The slopes of ground tiles stay within one storey, and a search through their many chains takes long.
    const stairs: ReturnType<typeof findFlights> = kit.analysis?.terrain
      ? { flights: [], floors: new Map() }
      : findFlights(compiled, walkability, liesLevel, this.headroom);
    const walked = floors.map((own, variant): Floor | undefined => stairs.floors.get(variant) ?? own[0]);
    this.flights = stairs.flights;
    this.rise =
      stairs.flights.length > 0 ? Math.min(...stairs.flights.map(({ end }) => Math.abs(end[1]))) : 0;
    this.passages = createPassages(
      compiled,
      walkability,
      walked.map((floor) => (floor ? [floor] : [])),
    );
    this.openSides = walked.map((floor) => (floor ? openSidesOf(floor) : 0));
    this.doorSides = walked.map((floor) => (floor ? doorSidesOf(floor, kit) : 0));
    this.hasFloor = (variant) => floors[variant].length > 0;
    this.hasNoFloor = (variant) => floors[variant].length === 0;
    this.isStairs = (variant) => stairs.floors.has(variant);
    this.isShaft = this.#remembered((variant) => !blocksCentre(variants[variant], kit, storey, -storey / 2));
    this.isLevel = this.#remembered(
      (variant) =>
        this.hasFloor(variant) &&
        !this.isStairs(variant) &&
        liesLevel(floors[variant][0]) &&
        !this.isShaft(variant),
    );
    this.hasOwnFloor = (variant) =>
      this.hasFloor(variant) &&
      (variants[variant].offset[1] === 0 || this.isLevel(variant) || this.isStairs(variant));
    this.hasDoorway = this.#remembered(
      (variant) => this.isLevel(variant) && hasDoorway(floors[variant][0], kit),
    );
    this.isRoofed = this.#remembered(
      (variant) =>
        this.isLevel(variant) && blocksCentre(variants[variant], kit, ground + kit.agent.height, 2 * storey),
    );
    this.buildingHeight = findBuildingHeight(compiled, this.hasNoFloor);
    const level = [...variants.keys()].filter(this.isLevel);
    this.stacks = level.some((lower) => {
      let above = [lower];
      for (let up = 0; up < this.headroom; up++) {
        const below = above;
        above = [...variants.keys()].filter((next) => below.some((own) => rules.allows(own, UP, next)));
      }
      return above.some(this.isLevel);
    });
  }

  hasTag(tag: string): boolean {
    return this.#tags.has(tag);
  }

  tagged(tag: string): VariantTest {
    return this.test(`tag ${tag}`, (variant) => this.compiled.variants[variant].module.tags.includes(tag));
  }

  /** Passes the modules that have none of these tags. */
  without(tags: readonly string[]): VariantTest {
    return this.test(
      `without ${JSON.stringify(tags)}`,
      (variant) => !tags.some((tag) => this.tagged(tag)(variant)),
    );
  }

  plainFloor(reservedTags: readonly string[]): VariantTest {
    const isPlain = this.without(reservedTags);
    return this.test(
      `floor without ${JSON.stringify(reservedTags)}`,
      (variant) => isPlain(variant) && this.isLevel(variant),
    );
  }

  /** The first test that was given under this key. */
  test(key: string, test: VariantTest): VariantTest {
    const first = this.#tests.get(key) ?? test;
    this.#tests.set(key, first);
    return first;
  }

  #remembered(test: VariantTest): VariantTest {
    const answers: (boolean | undefined)[] = [];
    return (variant) => (answers[variant] ??= test(variant));
  }
}

function findBuildingHeight(compiled: CompiledKit, hasNoFloor: VariantTest): number {
  const { kit, variants, rules } = compiled;
  const [onGround, underSky] = [DOWN, UP].map((face) => allowedAtBorder(compiled, kit.borders, face));
  let tops = onGround.filter((variant) => hasNoFloor(variant) && variants[variant].module.mesh.length > 0);
  for (let storeys = 1; storeys < MAX_BUILDING_HEIGHT; storeys++) {
    if (tops.some((variant) => underSky.includes(variant))) return storeys === 1 ? 1 : storeys + 1;
    const below = tops;
    tops = [...variants.keys()].filter(
      (next) => hasNoFloor(next) && below.some((own) => rules.allows(own, UP, next)),
    );
  }
  return 1;
}

/** The height that the largest area of main floors has, to the nearest decimetre. */
function usualHeight(floors: Walkability["floors"]): number {
  const areas = new Map<number, number>();
  for (const [floor] of floors) {
    const height = floor && Math.round(floor.height * 10) / 10;
    if (floor) areas.set(height, (areas.get(height) ?? 0) + floor.area);
  }
  return [...areas].sort((a, b) => b[1] - a[1] || a[0] - b[0])[0]?.[0] ?? 0;
}
