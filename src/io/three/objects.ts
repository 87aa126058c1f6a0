import {
  type BufferGeometry,
  Color,
  DirectionalLight,
  Group,
  type Light,
  type Material,
  Mesh,
  Object3D,
  PointLight,
  SpotLight,
} from "three";
import type { ModuleLight } from "../../kit/mesh.ts";
import type { LocalNode } from "../../level/node-tree.ts";

/** What a three.js mesh draws. Copies of a module share it. */
export type Drawable = readonly [BufferGeometry, Material];

export function createMeshes(drawables: readonly Drawable[], shadows: boolean): Mesh[] {
  return drawables.map((each) =>
    Object.assign(new Mesh(...each), { castShadow: shadows, receiveShadow: shadows }),
  );
}

/** Adds an object for each of a module's nodes below `root`, and returns them in the order of `nodes`. */
export function addNodeObjects(
  root: Object3D,
  nodes: readonly LocalNode[],
  meshesOf: (node: number) => Mesh[],
): Object3D[] {
  const objects: Object3D[] = [];
  for (const [at, { name, parent, light, extras, translation, rotation, scale }] of nodes.entries()) {
    const object = asOneObject([...meshesOf(at), ...(light ? [createLight(light)] : [])]);
    object.name = name;
    object.userData = { ...object.userData, ...extras };
    object.position.fromArray(translation);
    object.quaternion.fromArray(rotation);
    object.scale.fromArray(scale);
    object.updateMatrix();
    (parent === undefined ? root : objects[parent]).add(object);
    objects.push(object);
  }
  return objects;
}

/** As in three's GLTFLoader, a node with one mesh or one light is that object itself. */
export function asOneObject(members: readonly Object3D[]): Object3D {
  if (members.length > 1) return new Group().add(...members);
  return members[0] ?? new Object3D();
}

function createLight({ type, name = "", colour, intensity, range = 0, spot, extras }: ModuleLight): Light {
  const properties = { name, color: new Color(...colour), intensity, userData: { ...extras } };
  if (type === "point") return Object.assign(new PointLight(), properties, { distance: range });
  const { innerConeAngle = 0, outerConeAngle = Math.PI / 4 } = spot ?? {};
  const cone = { distance: range, angle: outerConeAngle, penumbra: 1 - innerConeAngle / outerConeAngle };
  const light = type === "spot" ? Object.assign(new SpotLight(), cone) : new DirectionalLight();
  light.position.set(0, 0, 0);
  light.updateMatrix();
  light.target.position.set(0, 0, -1);
  light.target.updateMatrix();
  return Object.assign(light, properties).add(light.target);
}
