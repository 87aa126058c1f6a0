import type { Vec2 } from "../../../level/room-graph.ts";
import type { Random } from "../../../solver/random.ts";
import { within } from "../shared.ts";

export type Zone = "site" | "spawn" | "middle" | "plaza" | "corner" | "house";

/** A room before it has cells. Lengths are in metres. */
export interface Spot {
  readonly id: string;
  readonly zone: Zone;
  /** The part of the map whose height it shares. */
  readonly district: string;
  readonly centre: Vec2;
  /** The way that its longer side runs. */
  readonly along?: Vec2;
  /** It is left out if it finds no place, or fewer than two links. */
  readonly isOptional?: boolean;
}

export interface Lane {
  readonly from: string;
  readonly to: string;
  /** A main lane is wide, and a side lane is a squeeze. */
  readonly isMain: boolean;
}

/** What every bomb map has: a lane to each site and one through the middle, and the defenders' ways between the sites. */
export interface Skeleton {
  readonly spots: Spot[];
  readonly lanes: Lane[];
}

/** In metres: the usual step from one room to the next. */
const STEP = 19;
const CHANCE = { tail: 0.5, connector: 0.9, middleToDefenders: 0.5, bypass: 0.6, slanted: 0.2 };

/** It is drawn with the sites on either side of the origin and the attackers towards -z, and then turned at random. */
export function drawSkeleton(random: Random): Skeleton {
  const skeleton: Skeleton = { spots: [], lanes: [] };
  const range = (min: number, max: number): number => within(random, min, max);
  const add = (spot: Spot): Spot => {
    skeleton.spots.push(spot);
    return spot;
  };
  const chain = (spots: readonly Spot[], isMain: boolean): void => {
    for (const [at, { id }] of spots.slice(1).entries())
      skeleton.lanes.push({ from: spots[at].id, to: id, isMain });
  };
  const between = (a: Vec2, b: Vec2, jitter: number): Vec2 => [
    (a[0] + b[0]) / 2 + range(-jitter, jitter),
    (a[1] + b[1]) / 2 + range(-jitter, jitter),
  ];

  const half = range(22, 38);
  const sites = ["a", "b"].map((side, at) =>
    add({
      id: `${side}-site`,
      zone: "site",
      district: `${side}-site`,
      centre: [at ? half : -half, range(-18, 18)],
    }),
  );
  const defenders = add({
    id: "defenders",
    zone: "spawn",
    district: "defenders",
    centre: [half * range(-0.7, 0.7), range(6, 32)],
  });
  const hasTail = random.next() < CHANCE.tail;
  const start: Vec2 = [range(-45, 45), hasTail ? -range(32, 54) : -range(48, 74)];
  const fork = add({
    id: hasTail ? "outside" : "attackers",
    zone: hasTail ? "plaza" : "spawn",
    district: "attackers",
    centre: start,
  });
  if (hasTail) {
    const centre = moved(start, [range(-1, 1) + start[0] / 40, -range(0, 0.9)], range(20, 40));
    chain([add({ id: "attackers", zone: "spawn", district: "attackers", centre }), fork], true);
  }

  const heart: Vec2 = [0.3 * start[0] + range(-6, 6), -range(10, 22)];
  const middle = add({
    id: "middle",
    zone: "middle",
    district: "middle",
    centre: heart,
    along: towards(start, heart),
  });
  const top =
    distance(start, heart) > 1.8 * STEP
      ? [add({ id: "top-middle", zone: "corner", district: "middle", centre: between(start, heart, 5) })]
      : [];
  chain([fork, ...top, middle], true);
  if (random.next() < CHANCE.middleToDefenders) chain([middle, defenders], false);

  for (const [at, site] of sites.entries()) {
    const [side, outwards] = at ? ["b", 1] : ["a", -1];
    const bend: Vec2 = [site.centre[0] + outwards * range(-10, 24), start[1] + range(-10, 16)];
    const count = Math.round((distance(start, bend) + distance(bend, site.centre)) / STEP / 1.25) - 1;
    const lane = ["main", "lobby", "long", "yard"].slice(0, Math.max(1, count)).map((name, step, all) => {
      const share = (all.length - step) / (all.length + 1);
      const [here, next] = [share, share + 0.1].map((own) => onCurve(start, bend, site.centre, own));
      const along = towards(here, next);
      // The rooms lie to the left and right of the curve in turn, so that the lane has corners to hold.
      const centre = moved(here, [along[1], -along[0]], (step % 2 ? 1 : -1) * range(0, 6));
      const zone = random.next() < 0.55 ? "plaza" : "corner";
      return add({
        id: `${side}-${name}`,
        zone,
        district: `${side}-lane`,
        centre,
        along,
      });
    });
    chain([fork, ...lane.toReversed(), site], true);

    const hall =
      distance(defenders.centre, site.centre) > 1.7 * STEP
        ? [
            add({
              id: `${side}-back`,
              zone: "corner",
              district: random.next() < 0.5 ? "defenders" : site.district,
              centre: between(defenders.centre, site.centre, 7),
            }),
          ]
        : [];
    chain([defenders, ...hall, site], true);
    if (random.next() < CHANCE.connector) {
      const centre = between(heart, site.centre, 5);
      const zone = random.next() < 0.5 ? "house" : "corner";
      chain(
        [middle, add({ id: `${side}-short`, zone, district: "middle", centre, isOptional: true }), site],
        false,
      );
    }
    if (random.next() < CHANCE.bypass) {
      const [main, before = main] = lane;
      const centre = moved(between(main.centre, site.centre, 4), [outwards, range(-0.3, 0.6)], range(12, 17));
      const house = add({
        id: `${side}-house`,
        zone: "house",
        district: `${side}-house`,
        centre,
        along: main.along,
        isOptional: true,
      });
      chain([random.next() < 0.5 ? main : before, house, site], false);
    }
  }
  return turnAtRandom(skeleton, random);
}

/** Most maps keep close to the axes, and some lie across them. */
function turnAtRandom({ spots, lanes }: Skeleton, random: Random): Skeleton {
  const slope = within(random, -1, 1) * (random.next() < CHANCE.slanted ? 1 : 0.12);
  const [cos, sin] = towards([0, 0], [1, slope]);
  const [flipX, flipZ, isSwapped] = [0, 1, 2].map(() => random.next() < 0.5);
  const turn = ([x, z]: Vec2): Vec2 => {
    const [u, v] = [(cos * x - sin * z) * (flipX ? -1 : 1), (sin * x + cos * z) * (flipZ ? -1 : 1)];
    return isSwapped ? [v, u] : [u, v];
  };
  return {
    lanes,
    spots: spots.map((spot) => ({
      ...spot,
      centre: turn(spot.centre),
      along: spot.along && turn(spot.along),
    })),
  };
}

export function distance(a: Vec2, b: Vec2): number {
  return Math.sqrt((a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2);
}

function towards(from: Vec2, to: Vec2): Vec2 {
  return [(to[0] - from[0]) / distance(from, to), (to[1] - from[1]) / distance(from, to)];
}

function moved([x, z]: Vec2, way: Vec2, length: number): Vec2 {
  const [stepX, stepZ] = towards([0, 0], way);
  return [x + length * stepX, z + length * stepZ];
}

/** On the Bézier curve that `bend` pulls on. */
function onCurve(start: Vec2, bend: Vec2, end: Vec2, share: number): Vec2 {
  const at = (axis: number): number =>
    (1 - share) ** 2 * start[axis] + 2 * share * (1 - share) * bend[axis] + share ** 2 * end[axis];
  return [at(0), at(1)];
}
