import { MeasuredModel } from "../geometry/measured-model.ts";
import { moveContent } from "../geometry/move-mesh.ts";
import type { Kit } from "../kit.ts";
import { toFurniture } from "../props/furniture.ts";
import type { KitSource } from "../source.ts";
import { findStatedRole } from "./stated-roles.ts";

const ROLES_OF_MODULES = [undefined, "tile", "prop", "wall-prop", "none"];

/** Makes a kit of plain modules, without the models that its file calls props or gives no role, and adds those props. */
export function withStatedProps(source: KitSource, assemble: (source: KitSource) => Kit): Kit {
  const { document, models, fail } = source;
  if (!document.roles && !document.props) return assemble(source);
  const roleOf = ({ name }: { readonly name: string }): string | undefined => findStatedRole(document, name);
  const part = models.find((model) => !ROLES_OF_MODULES.includes(roleOf(model)));
  if (part)
    fail(
      ["roles"],
      `roles: ${JSON.stringify(part.name)} cannot be a ${roleOf(part)}, as this was not taken for a kit of parts. Add "kind": "parts".`,
    );
  const isListed = (name: string): boolean => document.modules?.some((entry) => entry.name === name) ?? false;
  const isModule = (model: (typeof models)[number]): boolean =>
    (roleOf(model) ?? "tile") === "tile" || isListed(model.name);
  const kit = assemble({ ...source, models: models.filter(isModule) });
  const props = models.flatMap((model) => {
    if (isModule(model) || model.mesh.length === 0) return [];
    const measured = new MeasuredModel(model.name, moveContent(model, { scale: kit.analysis?.scale }));
    return toFurniture(measured, { ...kit, isOutdoors: false }, document) ?? [];
  });
  return { ...kit, modules: [...kit.modules, ...props] };
}
