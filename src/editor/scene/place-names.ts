import type { Kit, Scene, Vec3 } from "../../index.ts";
import { titled } from "../wording.ts";
import { distanceBetween, isInside } from "./cells.ts";
import { moduleNamed, placementAt } from "./edits.ts";
import { isMainTag, markerAt, type NamedMarker, nameMarkers } from "./marker-names.ts";
import { nameStorey } from "./storeys.ts";

/** A cell's room and storey, as far as the level has any. */
export function describePlace(kit: Kit, scene: Scene, cell: Vec3): string[] {
  const room = placementAt(kit, scene, cell)?.room;
  return [
    ...(room === undefined ? [] : [titled(room)]),
    ...(scene.size[1] > 1 ? [nameStorey(kit, cell[1])] : []),
  ];
}

/** What stands in a cell, such as "street crates" or "Attackers spawn". */
export function describeContents(kit: Kit, scene: Scene, cell: Vec3): string {
  const marker = markerAt(nameMarkers(kit, scene), cell);
  if (marker) return describeMarker(marker);
  const { module } = placementAt(kit, scene, cell) ?? {};
  if (module === undefined) return "empty";
  // In a kit with buildings, the houses stand in the cells that the level leaves to air.
  if (moduleNamed(kit, module)?.mesh.length === 0) return kit.buildings ? "no floor" : "open air";
  return module.replace(/[-_]/g, " ");
}

function describeMarker({ tag, label, name, team }: NamedMarker): string {
  if (label.toLowerCase().includes(tag)) return label;
  return name === undefined && team !== undefined ? `${label} ${tag}` : `${tag} ${label}`;
}

/** How messages name a place: `the spawn "red" at [2, 0, 3]`, `at [2, 0, 3]`, `cell [2, 0, 3]` or `[2, 0, 3]`. */
const MENTION = /(?:\b([Tt]he) ([\w-]+)(?: "[^"]*")? )?(\bat |\b[Cc]ell |\bnear )?\[(\d+), (\d+), (\d+)\]/g;

/** A message of the checker or the solver, with its cells named by their markers and rooms where there are any. */
export function withPlaceNames(kit: Kit, scene: Scene, message: string): string {
  return message.replace(MENTION, (whole, article: string | undefined, tag, lead = "", ...numbers) => {
    const cell: Vec3 = [Number(numbers[0]), Number(numbers[1]), Number(numbers[2])];
    const marker = article && markerAt(nameMarkers(kit, scene), cell, tag);
    if (marker) {
      const text = describeMarker(marker);
      const needsArticle = marker.name === undefined && marker.team !== undefined;
      return needsArticle ? `${article} ${text}` : article === "The" ? titled(text) : text;
    }
    const where = isInside(cell, scene.size) && locate(kit, scene, cell);
    if (!where) return whole;
    const before = whole.slice(0, whole.lastIndexOf(`${lead}[`));
    if (lead === "at " || lead === "near ") return before + where;
    return `${before}${article ? "cell" : lead === "Cell " ? "A cell" : "a cell"} ${where}`;
  });
}

/** "in Middle", or outside the rooms "near A". */
function locate(kit: Kit, scene: Scene, cell: Vec3): string | undefined {
  const room = placementAt(kit, scene, cell)?.room;
  if (room !== undefined) return `in ${titled(room)}`;
  const distanceTo = (marker: NamedMarker): number => distanceBetween({ ...scene, kit }, cell, marker.cell);
  const markers = nameMarkers(kit, scene);
  const main = markers.filter(({ tag }) => isMainTag(tag));
  const [nearest] = (main.length > 0 ? main : markers).toSorted((a, b) => distanceTo(a) - distanceTo(b));
  return nearest && `near ${nearest.label}`;
}
