import type { CompiledKit } from "../../kit/compile.ts";
import type { Walkability } from "../../navigation/walkability.ts";
import type { VariantTest } from "../../solver/propagators/restrict.ts";
import type { Flight } from "./flights.ts";
import { measureKit } from "./measure-kit.ts";
import { createPassages, type Passages } from "./passages.ts";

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
    const { variants } = compiled;
    const { floors } = walkability;
    const measures = measureKit(compiled, walkability);
    const { flights } = measures.stairs;
    this.compiled = compiled;
    this.walkability = walkability;
    this.#tags = new Set(variants.flatMap(({ module }) => module.tags));
    this.passages = createPassages(compiled, walkability, measures.stairs);
    this.flights = flights;
    this.rise = flights.length > 0 ? Math.min(...flights.map(({ end }) => Math.abs(end[1]))) : 0;
    this.buildingHeight = measures.buildingHeight;
    this.headroom = measures.headroom;
    this.stacks = measures.stacks;
    this.openSides = [...measures.openSides];
    this.doorSides = [...measures.doorSides];
    this.hasFloor = (variant) => floors[variant].length > 0;
    this.hasNoFloor = (variant) => floors[variant].length === 0;
    this.isStairs = (variant) => measures.stairs.floors.has(variant);
    this.isShaft = (variant) => measures.isShaft[variant] === 1;
    this.isLevel = (variant) => measures.isLevel[variant] === 1;
    this.hasDoorway = (variant) => measures.hasDoorway[variant] === 1;
    this.isRoofed = (variant) => measures.isRoofed[variant] === 1;
    this.hasOwnFloor = (variant) =>
      this.hasFloor(variant) &&
      (variants[variant].offset[1] === 0 || this.isLevel(variant) || this.isStairs(variant));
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
      (variant) => !this.compiled.variants[variant].module.tags.some((tag) => tags.includes(tag)),
    );
  }

  plainFloor(reservedTags: readonly string[]): VariantTest {
    const isPlain = this.without(reservedTags);
    return this.test(
      `floor without ${JSON.stringify(reservedTags)}`,
      (variant) => isPlain(variant) && this.isLevel(variant),
    );
  }

  /** The first test that was given under this key. It is asked about each variant only once. */
  test(key: string, test: VariantTest): VariantTest {
    let first = this.#tests.get(key);
    if (!first) {
      const answers = new Array<boolean | undefined>(this.compiled.variants.length);
      first = (variant) => (answers[variant] ??= test(variant));
      this.#tests.set(key, first);
    }
    return first;
  }
}
