import { didYouMean } from "../../errors/suggestion.ts";
import { boundsOf } from "../geometry/bounds.ts";
import { moveContent } from "../geometry/move-mesh.ts";
import type { Kit } from "../kit.ts";
import { toPart } from "../parts/role-book.ts";
import type { KitSource } from "../source.ts";
import {
  BUILDING_ROLES,
  type BuildingPart,
  type BuildingRole,
  type BuildingSet,
  DIAGONAL_ROLES,
  NEEDED_ROLES,
  STREET_TAGS,
} from "./building-set.ts";

/** Players can touch these. The others are thin or out of reach, and collide only if they have a collision mesh. */
const SOLID_ROLES: readonly BuildingRole[] = [
  "wall",
  "diagonal-wall",
  "doorway",
  "footing",
  "parapet",
  "stair-parapet",
  "ceiling",
  "planter",
  "monument",
];

/** These are stacked to any height, so one of each must be a single storey high. */
const STACKED_ROLES: readonly BuildingRole[] = ["wall", "diagonal-wall", "footing"];

/** Makes a kit without the models that its file lists as parts of buildings, and adds those as its `buildings`. */
export function withBuildings(source: KitSource, assemble: (source: KitSource) => Kit): Kit {
  const { buildings } = source.document;
  if (!buildings) return assemble(source);
  const names = new Set(buildings.parts.map(({ mesh }) => mesh));
  const kit = assemble({ ...source, models: source.models.filter(({ name }) => !names.has(name)) });
  const listed = buildings.parts.map(({ mesh, role, style, weight = 1 }, index) => {
    const known = source.models.map(({ name }) => name);
    const model =
      source.models[known.indexOf(mesh)] ??
      source.fail(
        ["buildings", "parts", index, "mesh"],
        `There is no model called ${JSON.stringify(mesh)}.${didYouMean(mesh, known)}`,
      );
    const content = moveContent(model, { scale: kit.analysis?.scale });
    const collision = content.collision ?? (SOLID_ROLES.includes(role) ? undefined : []);
    const module = { ...toPart(mesh, content), weight, ...(collision && { collision }) };
    return { role, part: { module, style, height: boundsOf(content.mesh)?.max[1] ?? 0 } };
  });
  const partsOf = (wanted: BuildingRole): BuildingPart[] =>
    listed.flatMap(({ role, part }) => (role === wanted ? part : []));
  const set: BuildingSet = {
    parts: Object.fromEntries(BUILDING_ROLES.map((role) => [role, partsOf(role)])) as Record<
      BuildingRole,
      BuildingPart[]
    >,
    styles: [...new Set(partsOf("wall").map(({ style }) => style))],
    floorHeight: buildings.floorHeight,
  };
  checkBuildings(set, kit, source);
  return { ...kit, buildings: set };
}

function checkBuildings({ parts, styles }: BuildingSet, kit: Kit, { fail }: KitSource): void {
  const [width, storey, depth] = kit.cellSize;
  if (kit.cell || width !== depth) fail(["buildings"], "Buildings need square cells.");
  const hasDiagonals = kit.modules.some(({ tags }) => tags.includes(STREET_TAGS.diagonal));
  for (const role of [...NEEDED_ROLES, ...(hasDiagonals ? DIAGONAL_ROLES : [])]) {
    const isStacked = STACKED_ROLES.includes(role);
    for (const style of styles.length > 0 ? styles : [undefined]) {
      const suits = (part: BuildingPart): boolean =>
        [undefined, style].includes(part.style) && (!isStacked || Math.round(part.height / storey) === 1);
      if (parts[role].some(suits)) continue;
      const styled = style === undefined ? "" : ` for the style ${JSON.stringify(style)}`;
      const high = isStacked ? ` that is ${storey} m high` : "";
      fail(["buildings", "parts"], `Buildings need a part with the role "${role}"${styled}${high}.`);
    }
  }
}
