import type { MarkerSpec } from "../../level/room-graph.ts";
import type { Vec3 } from "../../topology/space.ts";
import { withoutUndefined } from "../../util/objects.ts";
import { CLEAR_FLOOR, type EditablePlan, EditRefused } from "./editable-plan.ts";

/** Places a marker, moves one, or removes one. */
export interface MarkerChange extends Omit<MarkerSpec, "cell"> {
  /** Where the marker with this tag stands now. Leave it out to place a new one. */
  readonly from?: Vec3;
  /** Where it goes: to the floor in that column that is nearest in height. Leave it out to remove the marker. */
  readonly to?: Vec3;
}

export function changeMarker(plan: EditablePlan, { from, to, ...spec }: MarkerChange): void {
  const { space } = plan;
  const source = from && space.at(...from);
  const old = plan.cells.get(source ?? -1)?.markers.find(({ tag }) => tag === spec.tag);
  if (source !== undefined && !old) throw new EditRefused(`There is no ${spec.tag} there.`);
  const theme = source === undefined ? undefined : plan.get(source).theme;
  if (source !== undefined) {
    plan.expectFree([source]);
    plan.update(source, {
      use: "floor",
      markers: plan.get(source).markers.filter((marker) => marker !== old),
    });
  }
  if (!to) return;

  const column = plan.columnAt([to[0], to[2]]);
  const [target] = (column < 0 ? [] : plan.cellsIn(column))
    .filter((cell) => plan.isLevel(cell))
    .sort((a, b) => Math.abs(space.y(a) - to[1]) - Math.abs(space.y(b) - to[1]));
  if (target === undefined)
    throw new EditRefused("A marker needs level floor to stand on. Paint some first.");
  plan.expectFree([target]);
  addMarker(plan, target, { ...old, ...withoutUndefined(spec) });
  // A kit may have a module for each team or site, which only its theme tells apart.
  const own = theme ?? [spec.team ?? []].flat().filter((team) => space.facts.hasTag(team));
  if (own.length > 0 && space.facts.hasTag(spec.tag)) plan.update(target, { theme: own });
  plan.painted.add(target);
}

/** In place of one with the same tag. Nothing else stands in its cell. */
export function addMarker(plan: EditablePlan, cell: number, marker: MarkerSpec): void {
  const others = plan.get(cell).markers.filter(({ tag }) => tag !== marker.tag);
  plan.update(cell, { markers: [...others, marker], ...CLEAR_FLOOR });
}
