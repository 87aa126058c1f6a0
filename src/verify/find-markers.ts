import { listMarkers, type Marker, namesMarker } from "../level/markers.ts";
import type { Level } from "../level/placements.ts";
import type { Grid } from "../topology/grid.ts";
import { formatCell, type Vec3 } from "../topology/space.ts";
import { groupBy } from "../util/grouping.ts";

/** A marker whose cell is a grid index. */
export interface CellMarker extends Omit<Marker, "cell"> {
  readonly cell: number;
}

/** Like `listMarkers`, but a marker without a name or team gives way to another of its tag in its cell. */
export function findMarkers(level: Level, moduleTags: readonly string[]): Marker[] {
  const alike = groupBy(listMarkers(level, moduleTags), ({ cell, tag }) => `${cell} ${tag}`);
  return [...alike.values()].flatMap((markers) => {
    const named = markers.filter(({ name, team }) => (name ?? team) !== undefined);
    return named.length > 0 ? named : markers[0];
  });
}

/** The level with only the placements that have a marker or a tag. Those of passes are props, whose tags do not count. */
export function narrowToTagged(level: Level): Level {
  const tagged = new Set(level.kit.modules.flatMap(({ name, tags }) => (tags.length > 0 ? name : [])));
  const placements = level.placements.filter(
    ({ module, pass, markers }) => markers || (pass === undefined && tagged.has(module)),
  );
  return { ...level, placements };
}

/** The markers with the tag `word`, or if there are none, those that it names by tag and name or team. */
export function findMarkersNamed(level: Level, grid: Grid, word: string): CellMarker[] {
  const named = findMarkers(level, [word]).filter(
    (marker) => grid.contains(marker.cell) && namesMarker(word, marker),
  );
  const literal = named.filter(({ tag }) => tag === word);
  return (literal.length > 0 ? literal : named)
    .map((marker) => ({ ...marker, cell: grid.indexOf(marker.cell) }))
    .sort((a, b) => a.cell - b.cell);
}

/** Whether two markers stand in different cells, and are not of one team. */
export function areRivals(a: CellMarker, b: CellMarker): boolean {
  return a.cell !== b.cell && (a.team === undefined || a.team !== b.team);
}

/** `the spawn "red" at [2, 0, 3]`. */
export function labelMarker({ tag, name, team, cell }: CellMarker, grid: Grid): string {
  return `the ${describeMarker(tag, name ?? team, grid.cellAt(cell))}`;
}

/** `spawn "red" at [2, 0, 3]`, or without a name `spawn at [2, 0, 3]`. */
export function describeMarker(tag: string, name: string | undefined, cell: Vec3): string {
  return `${tag}${name === undefined ? "" : ` "${name}"`} at ${formatCell(cell)}`;
}
