import type { Module } from "../../kit/kit.ts";
import { OUTDOOR_THEMES } from "../../kit/props/outdoor-props.ts";
import { centreOfCell } from "../../level/cells.ts";
import type { Placement } from "../../level/placements.ts";
import { createNoise } from "../../solver/noise.ts";
import type { Random } from "../../solver/random.ts";
import type { Vec3 } from "../../topology/space.ts";
import { groupBy } from "../../util/grouping.ts";
import type { FurnishingJob } from "../job.ts";
import { listProps, PlacedProps, pickByWeight, pickProp, reachOf } from "./placed-props.ts";
import { bucketKey } from "./surface-map.ts";

/** A circle of level ground with nothing on it. Lengths are in metres. */
export interface OpenGround {
  readonly cell: Vec3;
  /** Of its centre, from the centre of the cell's floor. The second number is the ground's height. */
  readonly offset: Vec3;
  readonly radius: number;
  /** Props of the theme "objects" stand only on such ground. */
  readonly isByBuilding?: boolean;
}

/** The props of one theme. */
interface PropTheme {
  readonly name?: string;
  readonly props: readonly Module[];
  readonly weight: number;
}

/** Woods grow where a smooth noise passes a threshold, which falls as the density rises. Lengths are in cells. */
const WOODS = {
  wavelength: 4,
  threshold: 0.54,
  perDensity: 0.13,
  edge: 0.1,
  standSize: 6,
  loneChance: 0.012,
};
/** The tries at a tree for each cell of a wood. */
const TREE_TRIES = 9;
/** Other props come in groups: so many for each cell of open ground, of so many props each. */
const GROUPS = { perCell: 0.55, afloat: 0.22, min: 1, max: 5, kinds: 3 };
/** The chance of an object on each spot beside a building. */
const OBJECT_CHANCE = 0.12;
/** The props of a group lie within this many times their own reach of its centre. */
const GROUP_SPREAD = 3.5;
/** A theme is one of trees if its usual prop is this many times as high as wide, and this many cell widths high. */
const TREE_SHAPE = { slenderness: 1.05, height: 0.3, weight: 0.3 };
/** In cell widths: how far a prop strays from the centre of its ground at most. */
const MAX_STRAY = 0.3;

/** Plants woods and groups of smaller props. `place` says which of the job's props are used. */
export function scatterProps(
  ground: readonly OpenGround[],
  job: FurnishingJob,
  place: "ground" | "water",
): Placement[] {
  const { level, random, density } = job;
  const [width] = level.kit.cellSize;
  const spots = ground.filter(({ cell }) => job.mayChange(cell));
  const placed = new PlacedProps(level);
  const cellCount = new Set(spots.map(({ cell }) => `${cell}`)).size;
  const pointOf = ({ cell, offset }: OpenGround): Vec3 => {
    const [x, y, z] = centreOfCell(level, cell);
    return [x + offset[0], y + offset[1], z + offset[2]];
  };
  const put = (module: Module | undefined, spot: OpenGround): void => {
    if (!module?.prop || reachOf(module) > spot.radius) return;
    const stray = Math.min((spot.radius - reachOf(module)) / Math.SQRT2, MAX_STRAY * width);
    const [x, y, z] = pointOf(spot);
    const point: Vec3 = [x + stray * (2 * random.next() - 1), y, z + stray * (2 * random.next() - 1)];
    placed.add(module, spot.cell, point, random.below(360));
  };

  const themes = listThemes(listProps(job.props, place));
  const woods = themes.filter((theme) => place === "ground" && isTrees(theme, width));
  const objects = themes.find(({ name }) => name === OUTDOOR_THEMES.objects);
  const others = themes.filter((theme) => !woods.includes(theme) && theme !== objects);
  const noise = createNoise(random, WOODS.wavelength * width);
  const standAt = createStands(woods, WOODS.standSize * width, random);
  const threshold = WOODS.threshold + WOODS.perDensity * (1 - density);
  for (let left = woods.length > 0 ? TREE_TRIES * cellCount : 0; left > 0; left--) {
    const spot = random.pick(spots) as OpenGround;
    const [x, , z] = pointOf(spot);
    const depth = (noise(x, z) - threshold) / WOODS.edge;
    if (random.next() < Math.max(depth, WOODS.loneChance) * Math.min(1, density))
      put(pickProp(standAt(x, z), random), spot);
  }

  const nearby = groupBy(spots, (spot) => bucketOf(pointOf(spot), width));
  const perCell = place === "water" ? GROUPS.afloat : GROUPS.perCell;
  const share = Math.min(
    1,
    others.reduce((sum, { weight }) => sum + weight, 0),
  );
  for (let left = Math.round(perCell * share * density * cellCount); left > 0; left--) {
    const theme = pickByWeight(others, ({ weight }) => weight, random) as PropTheme;
    // Props that are listed together tend to look alike: red flowers, or grey stones.
    const first = theme.props.indexOf(pickProp(theme.props, random) as Module);
    const kinds = theme.props.slice(first, first + GROUPS.kinds);
    const centre = random.pick(spots) as OpenGround;
    const [x, y, z] = pointOf(centre);
    const spread = GROUP_SPREAD * reachOf(kinds[0]);
    const around = [-1, 0, 1]
      .flatMap((right) =>
        [-1, 0, 1].flatMap(
          (down) => nearby.get(bucketOf([x + right * width, y, z + down * width], width)) ?? [],
        ),
      )
      .filter((spot) => pointOf(spot).every((at, axis) => Math.abs(at - [x, y, z][axis]) <= spread));
    const count = theme.weight < TREE_SHAPE.weight ? 1 : random.between(GROUPS.min, GROUPS.max);
    for (let at = 0; at < count; at++)
      put(pickProp(kinds, random), at === 0 ? centre : (random.pick(around) ?? centre));
  }
  for (const spot of spots)
    if (objects && spot.isByBuilding && random.next() < OBJECT_CHANCE * density)
      put(pickProp(objects.props, random), spot);
  return placed.added;
}

function bucketOf([x, , z]: Vec3, width: number): number {
  return bucketKey(Math.floor(x / width), Math.floor(z / width));
}

/** A theme weighs as much as its usual prop, so that sixty rocks do not outnumber six flowers. */
function listThemes(props: readonly Module[]): PropTheme[] {
  const themes = [...groupBy(props, ({ prop }) => prop?.theme)].map(([name, own]) => ({
    name,
    props: own,
    weight: own.reduce((sum, { weight }) => sum + weight, 0) / own.length,
  }));
  const desert = themes.find(({ name }) => name === OUTDOOR_THEMES.desert);
  const isTemperate = themes.some(
    (theme) => theme !== desert && isTrees(theme, 0) && theme.props.length >= (desert?.props.length ?? 0),
  );
  return themes.filter((theme) => theme !== desert || !isTemperate);
}

function isTrees({ name, props, weight }: PropTheme, cellWidth: number): boolean {
  const tall = props.filter(({ prop }) => {
    const [x, y, z] = prop?.size ?? [0, 0, 0];
    return y >= TREE_SHAPE.slenderness * Math.max(x, z) && y >= TREE_SHAPE.height * cellWidth;
  });
  return name === OUTDOOR_THEMES.trees || (weight >= TREE_SHAPE.weight && tall.length > 0.75 * props.length);
}

/** Divides the land into stands, each with the trees of one theme. Their borders are blurred. */
function createStands(
  woods: readonly PropTheme[],
  size: number,
  random: Random,
): (x: number, z: number) => readonly Module[] {
  const stands = new Map<number, readonly Module[]>();
  const [bendX, bendZ] = [createNoise(random, size / 2), createNoise(random, size / 2)];
  return (x, z) => {
    const blur = (random.next() - 0.5) / 5;
    const key = bucketKey(
      Math.floor(x / size + bendX(x, z) + blur),
      Math.floor(z / size + bendZ(x, z) + blur),
    );
    const stand = stands.get(key) ?? pickByWeight(woods, ({ weight }) => weight, random)?.props ?? [];
    stands.set(key, stand);
    return stand;
  };
}
