import type { Walk } from "../../navigation/walks.ts";
import { PROFESSIONAL_MAPS } from "../../scene/requirements/professional-maps.ts";
import { least, most } from "../../util/lists.ts";
import type { LevelQuery } from "../level-query.ts";
import { compareWalks } from "../measures.ts";
import type { ReachedFloor } from "../reached-floor.ts";
import { measureSightLine } from "./longest-sight-line.ts";
import { type MapMeasure, type MeasureKind, type Measurement, toMapMeasure } from "./map-measure.ts";
import { findHeldStretch, measureFirstMeeting } from "./meetings.ts";

/** The spawns and the sites, as cells. The sites are in the order of their names. */
interface BombPlaces {
  readonly attackers: number;
  readonly defenders: number;
  readonly sites: readonly { readonly cell: number; readonly name: string }[];
}

const KINDS = [
  { name: "attackWalk", label: "Attackers' walk", unit: "m", isWalk: true, of: "attackWalk" },
  { name: "farToNear", label: "Far site over near site", unit: "×", of: "farToNear" },
  { name: "defendWalk", label: "Defenders' walk", unit: "m", isWalk: true, of: "defendWalk" },
  { name: "rotationWalk", label: "Rotation", unit: "m", isWalk: true, of: "rotation" },
  { name: "firstMeeting", label: "First meeting", unit: "m", isWalk: true },
  { name: "siteMeeting", label: "Meeting before a site", unit: "m" },
  { name: "waysIn", label: "Ways into a site", unit: "", of: "approaches" },
  { name: "sightLine", label: "Longest sight line", unit: "m", of: "lineMax" },
  { name: "floorArea", label: "Floor area", unit: "m²", of: "area" },
  { name: "heightRange", label: "Range of heights", unit: "m", of: "heightRange" },
  { name: "landmarkHeights", label: "Spawn and site heights", unit: "m", of: "landmarkHeights" },
  { name: "onOneLevel", label: "Floor on one level", unit: "%", of: "onOneLevel" },
] as const;

type Measurements = Partial<Record<(typeof KINDS)[number]["name"], Measurement>>;

/** Every measure of a bomb map, also those that this level gives no value for. `speed` is in metres a second. */
export function measureBombMap(query: LevelQuery, speed: number): MapMeasure[] {
  const floor = query.floorFrom(query.cellsTagged("spawn"));
  const places = findPlaces(query);
  const found = { ...measureFloor(query, floor), ...(places && measurePlaces(query, floor, places)) };
  return KINDS.map((entry) => {
    const kind: MeasureKind = {
      ...entry,
      ...("isWalk" in entry && { speed }),
      ...("of" in entry && { figures: PROFESSIONAL_MAPS[entry.of] }),
    };
    return toMapMeasure(kind, found[entry.name] ?? {});
  });
}

/** Unless a spawn is named for them, the attackers are the team with more to walk. */
function findPlaces(query: LevelQuery): BombPlaces | undefined {
  const [spawns, goals] = [query.cellsTagged("spawn"), query.markersNamed("objective")];
  if (spawns.length !== 2 || goals.length !== 2) return undefined;
  const names = goals.map(({ name }) => name ?? "");
  const sites = (names[0] > names[1] ? goals.toReversed() : goals).map(({ cell, name }, index) => ({
    cell,
    name: name ?? "AB"[index],
  }));
  const named = spawns.indexOf(query.cellsTagged("spawn:attackers")[0]);
  const lengths = spawns.map((spawn) => sites.map(({ cell }) => query.walk(spawn, cell)?.length ?? Infinity));
  const attackers = named >= 0 ? named : compareWalks(lengths).attackers;
  return { attackers: spawns[attackers], defenders: spawns[1 - attackers], sites };
}

function measureFloor(query: LevelQuery, floor: ReachedFloor): Measurements {
  const { grid, heights } = floor;
  if (!heights) return {};
  return {
    sightLine: measureSightLine(query, floor),
    floorArea: { value: grid.count * grid.spacing ** 2 },
    heightRange: { value: heights.high - heights.low },
    onOneLevel: { value: 100 * heights.onOneLevel },
  };
}

function measurePlaces(query: LevelQuery, floor: ReachedFloor, places: BombPlaces): Measurements {
  const { attackers, defenders, sites } = places;
  const labels = (word: string): string[] => sites.map(({ name }) => `${word} ${name}`);
  const [attacks, defences] = [attackers, defenders].map((spawn) =>
    sites.map(({ cell }) => query.walk(spawn, cell)),
  );
  const firstMeeting = measureFirstMeeting(query, floor, [attackers, defenders]);
  const held = attacks.map((walk) => walk && findHeldStretch(query, floor, walk, defenders));
  const rotations = [sites, sites.toReversed()];
  const ways = sites.map(({ cell }) => floor.approachesTo(cell));
  const lengths = attacks.flatMap((walk) => walk?.length || []);
  const heights = [attackers, defenders, ...sites.map(({ cell }) => cell)].flatMap(
    (cell) => query.standingSpot(cell)?.point[1] ?? [],
  );
  return {
    attackWalk: meanWalk(labels("to"), attacks),
    farToNear: lengths.length === 2 ? { value: most(lengths) / least(lengths) } : {},
    defendWalk: meanWalk(labels("to"), defences),
    rotationWalk: meanWalk(
      rotations.map(([from, to]) => `${from.name} to ${to.name}`),
      rotations.map(([from, to]) => query.walk(from.cell, to.cell)),
    ),
    firstMeeting,
    siteMeeting: meanWalk(labels("before"), held),
    waysIn: {
      ...meanOfSites(
        labels("into"),
        ways.map(({ length }) => length),
      ),
      lines: ways.flat(),
    },
    landmarkHeights: heights.length === 4 ? { value: most(heights) - least(heights) } : {},
  };
}

function meanOfSites(labels: readonly string[], values: readonly (number | undefined)[]): Measurement {
  const [a, b] = values;
  return {
    value: a === undefined || b === undefined ? undefined : (a + b) / 2,
    parts: values.map((value, site) => ({ name: "ab"[site], label: labels[site], value })),
  };
}

function meanWalk(
  labels: readonly string[],
  walks: readonly (Pick<Walk, "length" | "points"> | undefined)[],
): Measurement {
  const lengths = walks.map((walk) => walk?.length);
  return { ...meanOfSites(labels, lengths), lines: walks.flatMap((walk) => (walk ? [walk.points] : [])) };
}
