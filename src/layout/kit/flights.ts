import type { CompiledKit } from "../../kit/compile.ts";
import type { Kit } from "../../kit/kit.ts";
import type { Floor } from "../../navigation/floors.ts";
import type { VariantFloor, Walkability } from "../../navigation/walkability.ts";
import { FACE_STEPS, SIDES, type Vec3 } from "../../topology/space.ts";
import { reverse } from "../../topology/topology.ts";

/** Stairs or a ramp from one level floor to another, in cells from the floor where it starts. */
export interface Flight {
  /** The cells that are walked through, in order. */
  readonly steps: readonly Vec3[];
  /** The other cells that it takes: the rest of its modules, and the headroom above it. */
  readonly well: readonly Vec3[];
  /** The level floor where it ends. */
  readonly end: Vec3;
}

export interface Flights {
  /** Each way up, and the same way down. */
  readonly flights: readonly Flight[];
  /** For each variant that is part of a flight, the index of the floor that the flight runs over. */
  readonly floors: ReadonlyMap<number, number>;
}

interface FlightStep extends VariantFloor {
  readonly offset: Vec3;
  /** Every step that leads to it. The first is on the shortest flight. */
  readonly previous: FlightStep[];
}

/** The most cells that a flight may be long, and the most storeys that one step from cell to cell may rise. */
const MAX_STEPS = 8;
const MAX_RISE = 4;
/** In storeys: the least that a flight rises from one cell to the next. */
const MIN_GAIN = 0.02;
/** More shapes than this would only slow routing down. The shortest are kept. */
const MAX_FLIGHTS = 16;

/** Finds the kit's flights, by following sloping floors from a level floor until they reach one that is higher. */
export function findFlights(
  { kit, variants, rules }: CompiledKit,
  { floors, joins }: Walkability,
  isLevel: (floor: Floor) => boolean,
  headroom: number,
): Flights {
  const all = floors.flatMap((own, variant) => own.map((floor) => ({ variant, floor })));
  const level = all.filter(({ variant, floor }) => floor === floors[variant][0] && isLevel(floor));
  const sloping = all.filter(({ floor }) => !isLevel(floor) && floor.height > 0);
  const leadsTo = (from: VariantFloor, face: number, rise: number, to: VariantFloor): boolean =>
    (rise > 0 || rules.allows(from.variant, face, to.variant)) &&
    joins(from.floor, face, rise, to.floor) &&
    isEven(from.floor, face, kit) &&
    isEven(to.floor, reverse(face), kit);
  const isFlat = ({ portals, height }: Floor): boolean =>
    portals.every(({ ends }) => ends.every(([, y]) => Math.abs(y - height) <= kit.agent.climb));
  const heightOf = ({ floor, offset }: FlightStep): number => floor.height + offset[1] * kit.cellSize[1];

  const queue: FlightStep[] = SIDES.flatMap((face) =>
    sloping
      .filter((first) => level.some((foot) => leadsTo(foot, face, 0, first)))
      .map((first) => ({ ...first, offset: FACE_STEPS[face], previous: [] })),
  );
  const seen = new Map<string, FlightStep>();
  const found = new Map<string, Flight>();
  const used = new Set<FlightStep>();
  for (const step of queue) {
    const chain = chainTo(step);
    for (const face of SIDES.filter((side) => step.floor.portals.some((portal) => portal.face === side))) {
      for (let rise = 0; rise <= MAX_RISE; rise++) {
        const offset = add(step.offset, [FACE_STEPS[face][0], rise, FACE_STEPS[face][2]]);
        // A flight never comes back over itself or its foot.
        if (
          [[0, 0, 0], ...chain.map((own) => own.offset)].some(
            ([x, , z]) => x === offset[0] && z === offset[2],
          )
        )
          continue;
        const isAtTop = offset[1] > 0 && level.some((head) => leadsTo(step, face, rise, head));
        if (isAtTop) {
          const flight = toFlight(chain, offset, variants, headroom);
          if (found.size < MAX_FLIGHTS) found.set(JSON.stringify(flight), flight);
          if (found.has(JSON.stringify(flight))) used.add(step);
        }
        if (isAtTop || chain.length === MAX_STEPS || found.size === MAX_FLIGHTS) continue;
        for (const piece of sloping) {
          const next = { ...piece, offset, previous: [step] };
          const key = `${piece.variant} ${offset}`;
          // Only a landing may be as high as the step before it. Anything else would lead down again.
          const gain = heightOf(next) - heightOf(step);
          const goesUp =
            gain > MIN_GAIN * kit.cellSize[1] || (gain >= 0 && isFlat(piece.floor) !== isFlat(step.floor));
          if (!goesUp || !leadsTo(step, face, rise, piece)) continue;
          const known = seen.get(key);
          if (known) known.previous.push(step);
          else queue.push(next);
          seen.set(key, known ?? next);
        }
      }
    }
  }
  const shortest = Math.min(...[...found.values()].map(({ steps, end }) => steps.length / end[1]));
  const ups = [...found.values()].filter(({ steps, end }) => steps.length / end[1] <= shortest + 1);
  for (const step of used) for (const before of step.previous) used.add(before);
  return {
    flights: [...ups, ...ups.map(reversed)],
    floors: new Map([...used].map(({ variant, floor }) => [variant, floors[variant].indexOf(floor)])),
  };
}

/** One can step off the side of a ramp, but that is no part of a flight. */
export function withoutSlopingSides(floor: Floor, kit: Kit): Floor {
  const { polygons, portals, area, height } = floor;
  return { polygons, area, height, portals: portals.filter(({ face }) => isEven(floor, face, kit)) };
}

function isEven({ portals }: Floor, face: number, { agent }: Kit): boolean {
  const heights = portals.flatMap((portal) => (portal.face === face ? portal.ends.map(([, y]) => y) : []));
  return Math.max(...heights) - Math.min(...heights) <= agent.climb;
}

function chainTo(last: FlightStep): FlightStep[] {
  return last.previous.length > 0 ? [...chainTo(last.previous[0]), last] : [last];
}

function toFlight(
  chain: readonly FlightStep[],
  end: Vec3,
  variants: CompiledKit["variants"],
  headroom: number,
): Flight {
  const well = new Map<string, Vec3>();
  for (const { variant, offset } of chain) {
    const own = variants[variant];
    const anchor = subtract(offset, own.offset);
    for (let part = variant - own.part; part === variant - own.part || variants[part]?.part > 0; part++) {
      const [x, bottom, z] = add(anchor, variants[part].offset);
      for (let y = bottom; y < Math.max(bottom + 1, end[1] + headroom); y++)
        well.set(`${[x, y, z]}`, [x, y, z]);
    }
  }
  for (const { offset } of chain) well.delete(`${offset}`);
  return { steps: chain.map(({ offset }) => offset), well: [...well.values()], end };
}

function reversed({ steps, well, end }: Flight): Flight {
  const fromEnd = (offset: Vec3): Vec3 => subtract(offset, end);
  return { steps: steps.map(fromEnd).reverse(), well: well.map(fromEnd), end: fromEnd([0, 0, 0]) };
}

function add(a: Vec3, b: Vec3): Vec3 {
  return [a[0] + b[0], a[1] + b[1], a[2] + b[2]];
}

function subtract(a: Vec3, b: Vec3): Vec3 {
  return [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
}
