import { cellShapeOf } from "../cell-shape.ts";
import type { KitDocument } from "../document.ts";
import { boundsOf, EMPTY_BOUNDS, sizeOfBounds } from "../geometry/bounds.ts";
import { moveContent } from "../geometry/move-mesh.ts";
import type { Kit, Module } from "../kit.ts";
import type { Model } from "../mesh.ts";
import { OPEN_SOCKET } from "../sockets/derive.ts";
import { lookUpByName } from "../sorting/model-names.ts";
import { FURNISHING, type Prop } from "./prop.ts";

/** What was guessed about a prop. The kit file's "props" wins over it. */
export interface PropGuess extends Omit<Prop, "size"> {
  /** The quarter turns that make it face +z. @default 0 */
  readonly turns?: number;
  /** @default 1 */
  readonly weight?: number;
}

/** A model, already in metres and not empty, as a module that furnishing places. Its pivot does not matter. */
export function toPropModule(
  { name, mesh, collision, nodes, extras }: Model,
  guess: PropGuess,
  kit: Pick<Kit, "cell">,
  document: KitDocument,
): Module {
  const { turns = 0, weight = 1, ...prop } = { ...guess, ...lookUpByName(document.props, name) };
  const turned = moveContent({ mesh, ...(collision && { collision }), ...(nodes && { nodes }) }, { turns });
  const { min, max } = boundsOf(turned.mesh) ?? EMPTY_BOUNDS;
  const { faces, orientations } = cellShapeOf(kit);
  return {
    name,
    tags: [],
    pass: FURNISHING,
    prop: { ...prop, size: sizeOfBounds({ min, max }) },
    weight,
    sockets: Object.fromEntries(faces.map((face) => [face, OPEN_SOCKET])) as Module["sockets"],
    orientations: orientations.filter(({ mirrored }) => !mirrored),
    symmetries: orientations.slice(0, 1),
    ...moveContent(turned, { by: [-(min[0] + max[0]) / 2, -min[1], -(min[2] + max[2]) / 2] }),
    ...(extras && { extras }),
  };
}
