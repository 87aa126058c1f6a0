import { allowedAtBorder } from "../../kit/borders.ts";
import type { CompiledKit } from "../../kit/compile.ts";
import { derivation } from "../../kit/derived.ts";
import type { Kit } from "../../kit/kit.ts";
import { blocksCentre, doorSidesOf, hasDoorway, openSidesOf } from "../../navigation/floor-shapes.ts";
import type { Floor } from "../../navigation/floors.ts";
import type { Walkability } from "../../navigation/walkability.ts";
import type { VariantTest } from "../../solver/propagators/restrict.ts";
import { DOWN, UP } from "../../topology/space.ts";
import { type Flights, findFlights, withoutSlopingSides } from "./flights.ts";

const MAX_BUILDING_HEIGHT = 8;

/** The part of `KitFacts`, which says what each member means, that is cached. The arrays are by variant. */
export interface KitMeasures {
  readonly stairs: Flights;
  readonly buildingHeight: number;
  readonly headroom: number;
  readonly stacks: boolean;
  readonly openSides: Uint8Array;
  readonly doorSides: Uint8Array;
  readonly isLevel: Uint8Array;
  readonly hasDoorway: Uint8Array;
  readonly isRoofed: Uint8Array;
  readonly isShaft: Uint8Array;
}

const measures = derivation<KitMeasures>("kit measures");

export function measureKit(compiled: CompiledKit, walkability: Walkability): KitMeasures {
  return measures(compiled.kit, walkability.startTag, () => measure(compiled, walkability));
}

/** For each variant, the floor that a floor plan leads over, if there is one. */
export function listPlannedFloors(kit: Kit, { floors }: Walkability, stairs: Flights): (Floor | undefined)[] {
  return floors.map((own, variant) => {
    const flight = stairs.floors.get(variant);
    return flight === undefined ? own[0] : withoutSlopingSides(own[flight], kit);
  });
}

function measure(compiled: CompiledKit, walkability: Walkability): KitMeasures {
  const { kit, variants } = compiled;
  const { floors } = walkability;
  const storey = kit.cellSize[1];
  const ground = usualHeight(floors);
  const headroom = Math.ceil((ground + kit.agent.height) / storey);
  const liesLevel = ({ portals }: Floor): boolean =>
    portals.length > 0 &&
    portals.every(({ ends }) => ends.every(([, y]) => Math.abs(y - ground) <= kit.agent.climb));
  const flagsOf = (test: (variant: number) => unknown): Uint8Array =>
    Uint8Array.from(variants.keys(), (variant) => (test(variant) ? 1 : 0));

  // The slopes of ground tiles stay within one storey, and a search through their many chains takes long.
  const stairs: Flights = kit.analysis?.terrain
    ? { flights: [], floors: new Map() }
    : findFlights(compiled, walkability, liesLevel, headroom);
  const planned = listPlannedFloors(kit, walkability, stairs);
  const isShaft = flagsOf((variant) => !blocksCentre(variants[variant], kit, storey, -storey / 2));
  const isLevel = flagsOf(
    (variant) =>
      floors[variant].length > 0 &&
      !stairs.floors.has(variant) &&
      liesLevel(floors[variant][0]) &&
      !isShaft[variant],
  );
  return {
    stairs,
    headroom,
    buildingHeight: findBuildingHeight(compiled, (variant) => floors[variant].length === 0),
    stacks: canStack(compiled, isLevel, headroom),
    openSides: Uint8Array.from(planned, (floor) => (floor ? openSidesOf(floor) : 0)),
    doorSides: Uint8Array.from(planned, (floor) => (floor ? doorSidesOf(floor, kit) : 0)),
    isLevel,
    isShaft,
    hasDoorway: flagsOf((variant) => isLevel[variant] && hasDoorway(floors[variant][0], kit)),
    isRoofed: flagsOf(
      (variant) =>
        isLevel[variant] && blocksCentre(variants[variant], kit, ground + kit.agent.height, 2 * storey),
    ),
  };
}

function canStack({ variants, rules }: CompiledKit, isLevel: Uint8Array, headroom: number): boolean {
  const all = [...variants.keys()];
  let above = all.filter((variant) => isLevel[variant]);
  for (let up = 0; up < headroom; up++) {
    const below = above;
    above = all.filter((next) => below.some((own) => rules.allows(own, UP, next)));
  }
  return above.some((variant) => isLevel[variant]);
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
