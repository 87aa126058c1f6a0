import type { Module } from "../../kit/kit.ts";
import { ROOM_THEMES } from "../../kit/props/furniture.ts";
import type { PropPlace } from "../../kit/props/prop.ts";
import { isBox } from "../../level/cells.ts";
import { assembleParts } from "../../level/parts/assemble.ts";
import type { Shown } from "../../level/parts/placed-part.ts";
import type { Placement } from "../../level/placements.ts";
import { groupBy } from "../../util/grouping.ts";
import type { FurnishingJob } from "../job.ts";
import type { AreaCell } from "./area.ts";
import { listAreasOfModules } from "./areas-of-modules.ts";
import { listAreasOfParts } from "./areas-of-parts.ts";
import { plantGardens } from "./gardens.ts";
import { hangProps } from "./hang-props.ts";
import { RoomSite } from "./room-site.ts";
import { heapInCorners, standAlongWalls, standInGroups, standInMiddle } from "./stand-props.ts";

const STANDING: readonly PropPlace[] = ["wall", "corner", "middle"];
/** Rooms with one of these markers hold treasure, if the kit has any. */
const TREASURE_TAGS = ["loot", "key", "boss"];
/** The share of walls that get a lantern, and of those in a room whose theme has nothing else to stand there. */
const [LANTERNS, SPARE_WALLS] = [0.12, 0.25];

/** Furnishes each room with one theme, and hangs lights in the corridors. */
export function furnishRooms(job: FurnishingJob): Placement[] {
  const { level, props } = job;
  const { parts, analysis } = level.kit;
  if (parts) {
    const assembly = assembleParts(level, parts);
    return [
      ...furnishAreas(listAreasOfParts(assembly), assembly.posts, job),
      ...plantGardens(assembly.structure, job),
    ];
  }
  const hasFurniture = props.some(({ prop }) => prop && [...STANDING, "hung"].includes(prop.place));
  return hasFurniture && isBox(level) && !analysis?.terrain
    ? furnishAreas(listAreasOfModules(level), [], job)
    : [];
}

function furnishAreas(
  areas: readonly (readonly AreaCell[])[],
  posts: readonly Shown[],
  job: FurnishingJob,
): Placement[] {
  const { level, props, random } = job;
  const { lights, monument, treasure } = ROOM_THEMES;
  const kept = level.placements.flatMap((placement) => {
    const module =
      placement.pass !== undefined && level.kit.modules.find(({ name }) => name === placement.module);
    return module ? { module, placement } : [];
  });
  const fixed = groupBy([...posts, ...kept], ({ placement }) => `${placement.cell}`);
  const listThemes = (places: readonly PropPlace[]): string[] => {
    const all = props.flatMap(({ prop }) => (prop && places.includes(prop.place) && prop.theme) || []);
    return random.shuffle([...new Set(all)].filter((theme) => theme !== lights && theme !== monument));
  };
  const [themes, decorations] = [listThemes(STANDING), listThemes(["hung"])];
  const usual = themes.filter((theme) => theme !== treasure || themes.length < 3);
  const stated = new Map(level.roomGraph?.rooms.map(({ id, theme }) => [id, [theme ?? []].flat()]));

  return areas
    .toSorted((a, b) => b.length - a.length)
    .flatMap((cells, index) => {
      const site = new RoomSite(cells, job);
      for (const { module, placement } of listNear(cells, fixed)) site.addFixed(module, placement);
      const [{ room }] = cells;
      const isRoom = room !== undefined || (!level.roomGraph && cells.length > 1);
      const holdsTreasure = cells.some(({ tags }) => tags.some((tag) => TREASURE_TAGS.includes(tag)));
      const wanted = [...(stated.get(room ?? "") ?? []), ...(holdsTreasure ? [treasure] : [])];
      const pick = (among: readonly string[], otherwise: readonly string[]): string | undefined =>
        wanted.find((theme) => among.includes(theme)) ?? otherwise[index % otherwise.length];
      if (index === 0) standInMiddle(site, select(props, "middle", monument, true), [], [], 1);
      if (isRoom) furnishRoom(site, pick(themes, usual));
      standAlongWalls(
        site,
        props.filter(({ prop }) => prop?.place === "roadside"),
        [],
        LANTERNS,
      );
      const hung =
        isRoom || decorations.length < 2 ? select(props, "hung", pick(decorations, decorations)) : [];
      hangProps(site, select(props, "hung", lights, true), hung);
      return site.placed;
    });
}

function furnishRoom(site: RoomSite, theme: string | undefined): void {
  const { props } = site.job;
  const [middle, alongWalls, heaped, seats, tops] = (
    ["middle", "wall", "corner", "seat", "top"] as const
  ).map((place) => select(props, place, theme));
  if (middle.length > 0) standInMiddle(site, middle, seats, tops);
  else standInGroups(site, theme === ROOM_THEMES.bedroom ? [] : [...heaped, ...alongWalls]);
  if (heaped.length > 0) heapInCorners(site, heaped);
  standAlongWalls(site, alongWalls.length > 0 ? alongWalls : heaped, tops);
  if (alongWalls.length + heaped.length === 0)
    standAlongWalls(site, middle, tops, site.placed.length > 0 ? SPARE_WALLS : undefined);
  // Any room may have a few crates, but only in a corner or two.
  if (heaped.length === 0)
    heapInCorners(
      site,
      props.filter(({ prop }) => prop?.place === "corner"),
      2,
    );
}

/** The props for a place that have this theme or, unless `isStrict`, none. */
function select(props: readonly Module[], place: PropPlace, theme?: string, isStrict = false): Module[] {
  return props.filter(
    ({ prop }) => prop?.place === place && (prop.theme === theme || (!isStrict && prop.theme === undefined)),
  );
}

/** What belongs to these cells or to those around them, and so may reach into them. */
function listNear(cells: readonly AreaCell[], byCell: ReadonlyMap<string, Shown[]>): Shown[] {
  const keys = cells.flatMap(({ cell: [x, y, z] }) =>
    [-1, 0, 1].flatMap((dx) => [-1, 0, 1].map((dz) => `${[x + dx, y, z + dz]}`)),
  );
  return [...new Set(keys)].flatMap((key) => byCell.get(key) ?? []);
}
