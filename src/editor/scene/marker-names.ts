import {
  type Kit,
  levelOf,
  listMarkers,
  type Marker,
  type Placement,
  type Scene,
  type Vec3,
} from "../../index.ts";
import { titled } from "../wording.ts";
import { sameCell } from "./cells.ts";
import { moduleNamed } from "./edits.ts";
import { landmarksIn } from "./landmarks.ts";

/** A marker as the designer knows it. */
export interface NamedMarker extends Marker {
  /** Such as "Attackers", "A" or "Spawn 2". No other marker of its tag has it. */
  readonly label: string;
}

const LETTERS = "ABCDEFGHIJKLMNOPQRSTUVWXYZ";

const known = new WeakMap<Scene, { readonly kit: Kit; readonly markers: NamedMarker[] }>();

/** Spawns and objectives are what a level is described by, so they always show a name. */
export function isMainTag(tag: string): boolean {
  return tag === "spawn" || tag === "objective";
}

/** The scene's markers and landmarks. Those without a name get one from their team, their module or their order. */
export function nameMarkers(kit: Kit, scene: Scene): readonly NamedMarker[] {
  const cached = known.get(scene);
  if (cached?.kit === kit) return cached.markers;
  const landmarkTags = [...new Set(landmarksIn(kit, scene).map(({ tag }) => tag))];
  const level = levelOf(kit, scene);
  const teams = new Map(scene.roomGraph?.rooms.map(({ id, team }) => [id, team]));
  const tagged = new Set(
    kit.modules.flatMap(({ name, tags }) => (tags.some((tag) => landmarkTags.includes(tag)) ? name : [])),
  );
  const found = scene.placements
    .filter(({ module, markers }) => markers || tagged.has(module))
    .flatMap((placement) =>
      listMarkers({ ...level, placements: [placement] }, landmarkTags).map((marker) =>
        completeMarker(kit, placement, marker, teams.get(marker.room ?? "")),
      ),
    );
  const markers = labelApart(found);
  known.set(scene, { kit, markers });
  return markers;
}

export function markerAt(markers: readonly NamedMarker[], cell: Vec3, tag?: string): NamedMarker | undefined {
  return markers.find((marker) => sameCell(marker.cell, cell) && marker.tag === (tag ?? marker.tag));
}

/** A module such as "spawn-attackers" or "objective-a" tells the team or the name that its marker lacks. */
function completeMarker(kit: Kit, { module }: Placement, marker: Marker, roomTeam?: string): Marker {
  if (!isMainTag(marker.tag)) return marker;
  const team = marker.team ?? roomTeam;
  const { tags = [] } = moduleNamed(kit, module) ?? {};
  if ((marker.name ?? team) !== undefined || !tags.includes(marker.tag)) return { ...marker, team };
  const own = wordsIn(module).filter((word) => word !== marker.tag);
  const word = tags.flatMap((tag) => wordsIn(tag).slice(-1)).find((each) => own.includes(each));
  return marker.tag === "spawn" ? { ...marker, team: word } : { ...marker, name: word && titled(word) };
}

function wordsIn(name: string): string[] {
  return name.toLowerCase().split(/[-_ ]/);
}

/** Markers that would share a label are numbered, and objectives without a name are lettered. */
function labelApart(markers: readonly Marker[]): NamedMarker[] {
  const labelled = markers.map((marker) => ({
    ...marker,
    label: marker.name ?? titled(marker.team ?? marker.tag),
  }));
  const alike = new Map<string, typeof labelled>();
  for (const marker of labelled) {
    const key = `${marker.tag} ${marker.label}`;
    alike.set(key, [...(alike.get(key) ?? []), marker]);
  }
  const freeLetters = [...LETTERS].filter((letter) => !alike.has(`objective ${letter}`));
  for (const [key, group] of alike) {
    if (group.length < 2) continue;
    const isLettered = key === "objective Objective" && group.length <= freeLetters.length;
    for (const [index, marker] of group.entries())
      marker.label = isLettered ? freeLetters[index] : `${marker.label} ${index + 1}`;
  }
  return labelled;
}
