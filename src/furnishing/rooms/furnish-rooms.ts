import type { Module } from "../../kit/kit.ts";
import { FURNISHING, type PropPlace } from "../../kit/props/prop.ts";
import { assembleParts } from "../../level/parts/assemble.ts";
import type { Shown } from "../../level/parts/placed-part.ts";
import type { StructureCell } from "../../level/parts/structure.ts";
import type { Placement } from "../../level/placements.ts";
import { groupBy } from "../../util/grouping.ts";
import type { FurnishingJob } from "../job.ts";
import { plantGardens } from "./gardens.ts";
import { hangProps } from "./hang-props.ts";
import { RoomSite } from "./room-site.ts";
import { heapInCorners, standAlongWalls, standInGroups, standInMiddle } from "./stand-props.ts";

const STANDING: readonly PropPlace[] = ["wall", "corner", "middle"];
/** Rooms with one of these markers hold treasure, if the kit has any. */
const TREASURE_TAGS = ["loot", "key", "boss"];
/** The share of walls that get a lantern, and of those in a room whose theme has nothing else to stand there. */
const [LANTERNS, SPARE_WALLS] = [0.12, 0.25];

/** Furnishes each room of a kit of parts with one theme, and hangs lights in its corridors. */
export function furnishRooms(job: FurnishingJob): Placement[] {
  const { level, props, random } = job;
  if (!level.kit.parts) return [];
  const assembly = assembleParts(level, level.kit.parts);
  const { structure } = assembly;
  const edges = new Map(assembly.edges.map((edge) => [`${edge.owner.cell} ${edge.face}`, edge]));
  const kept = level.placements.flatMap((placement) => {
    const module =
      placement.pass === FURNISHING && level.kit.modules.find(({ name }) => name === placement.module);
    return module ? { module, placement } : [];
  });
  const fixed = groupBy([...assembly.posts, ...kept], ({ placement }) => `${placement.cell}`);

  const themesOf = (places: readonly PropPlace[]): string[] => [
    ...new Set(
      props.flatMap(({ prop }) =>
        prop?.theme && prop.theme !== "light" && places.includes(prop.place) ? prop.theme : [],
      ),
    ),
  ];
  const themes = random.shuffle(themesOf(STANDING).filter((theme) => theme !== "monument"));
  const decorations = random.shuffle(themesOf(["hung"]));
  const inRooms = structure
    .listAreas()
    .sort((a, b) => b.length - a.length)
    .flatMap((cells, index) => {
      const site = new RoomSite(cells, assembly, edges, job);
      for (const { module, placement } of listNear(cells, fixed)) site.addFixed(module, placement);
      const isRoom = cells[0].placement.room !== undefined || (!level.roomGraph && cells.length > 1);
      const holdsTreasure = cells.some(({ placement }) =>
        placement.markers?.some(({ tag }) => TREASURE_TAGS.includes(tag)),
      );
      const others = themes.filter((theme) => theme !== "treasure" || themes.length < 3);
      const theme = holdsTreasure && themes.includes("treasure") ? "treasure" : others[index % others.length];
      if (index === 0) standInMiddle(site, select(props, "middle", "monument", true), [], [], 1);
      if (isRoom) furnishRoom(site, theme);
      standAlongWalls(site, select(props, "roadside"), [], LANTERNS);
      const hung =
        isRoom || decorations.length === 1
          ? select(props, "hung", decorations[index % decorations.length])
          : [];
      hangProps(site, select(props, "hung", "light", true), hung);
      return site.placed;
    });
  return inRooms.concat(plantGardens(structure, job));
}

function furnishRoom(site: RoomSite, theme: string | undefined): void {
  const { props } = site.job;
  const [middle, alongWalls, heaped, seats, tops] = (
    ["middle", "wall", "corner", "seat", "top"] as const
  ).map((place) => select(props, place, theme));
  if (middle.length > 0) standInMiddle(site, middle, seats, tops);
  else standInGroups(site, theme === "bedroom" ? [] : [...heaped, ...alongWalls]);
  // Any room may have a few crates, but only in a corner or two.
  if (heaped.length > 0) heapInCorners(site, heaped);
  standAlongWalls(site, alongWalls.length > 0 ? alongWalls : heaped, tops);
  if (alongWalls.length + heaped.length === 0)
    standAlongWalls(site, middle, tops, site.placed.length > 0 ? SPARE_WALLS : undefined);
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
function listNear(cells: readonly StructureCell[], byCell: ReadonlyMap<string, Shown[]>): Shown[] {
  const keys = cells.flatMap(({ cell: [x, y, z] }) =>
    [-1, 0, 1].flatMap((dx) => [-1, 0, 1].map((dz) => `${[x + dx, y, z + dz]}`)),
  );
  return [...new Set(keys)].flatMap((key) => byCell.get(key) ?? []);
}
