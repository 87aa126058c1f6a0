import { Euler, type EulerOrder, MathUtils, Matrix4, Vector3 } from "three";
import type { FbxProperties } from "./objects.ts";

/** By "RotationOrder". FBX names the order about fixed axes, which is the reverse of three's. */
const EULER_ORDERS: readonly EulerOrder[] = ["ZYX", "YZX", "XZY", "ZXY", "YXZ", "XYZ"];
/** The values of "InheritType": how a parent's scale acts on a child. */
const INHERIT = { alongOwnAxes: 0, asMatrix: 1, notAtAll: 2 };
const CENTIMETRE = 0.01;

/** In metres. */
export function unitOf(settings: FbxProperties): number {
  return (settings.number("UnitScaleFactor") || 1) * CENTIMETRE;
}

/** From the file's space to metres with +Y up. */
export function sceneMatrix(settings: FbxProperties): Matrix4 {
  const unit = unitOf(settings);
  const [axis, sign] = [settings.number("UpAxis"), settings.number("UpAxisSign") === -1 ? -1 : 1];
  const upright = new Matrix4();
  if (axis === 0) upright.set(0, -sign, 0, 0, sign, 0, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1);
  else if (axis === 2) upright.set(1, 0, 0, 0, 0, 0, sign, 0, 0, -sign, 0, 0, 0, 0, 0, 1);
  else upright.makeScale(1, sign, sign);
  return upright.scale(new Vector3(unit, unit, unit));
}

/** A model's place, which its children need to work out theirs. */
export interface ModelTransform {
  readonly local: Matrix4;
  readonly world: Matrix4;
}

/** By the formula of the FBX SDK's "Computing transformation matrices". */
export function modelTransform(model: FbxProperties, parent: ModelTransform): ModelTransform {
  const move = (name: string): Matrix4 => translation(model, name);
  const turn = rotation(model, "PreRotation")
    .multiply(rotation(model, "Lcl Rotation", model.number("RotationOrder")))
    .multiply(rotation(model, "PostRotation").invert());
  const scale = scaling(model, "Lcl Scaling");
  const local = product(
    move("Lcl Translation"),
    move("RotationOffset"),
    move("RotationPivot"),
    turn,
    move("RotationPivot").invert(),
    move("ScalingOffset"),
    move("ScalingPivot"),
    scale,
    move("ScalingPivot").invert(),
  );
  const world = product(parent.world, local);
  const inherit = model.number("InheritType") ?? INHERIT.alongOwnAxes;
  if (inherit === INHERIT.asMatrix || parent.world.determinant() === 0) return { local, world };

  const parentTurn = new Matrix4().extractRotation(parent.world);
  const parentScale = product(parentTurn.clone().invert(), parent.world).setPosition(0, 0, 0);
  if (inherit === INHERIT.notAtAll)
    parentScale.scale(new Vector3(1, 1, 1).divide(new Vector3().setFromMatrixScale(parent.local)));
  const inherited = product(parentTurn, turn, parentScale, scale).copyPosition(world);
  return { local: product(parent.world.clone().invert(), inherited), world: inherited };
}

/** Moves a model's own mesh and not its children. 3ds Max keeps a moved pivot here. */
export function geometricMatrix(model: FbxProperties): Matrix4 {
  return product(
    translation(model, "GeometricTranslation"),
    rotation(model, "GeometricRotation"),
    scaling(model, "GeometricScaling"),
  );
}

function translation(model: FbxProperties, name: string): Matrix4 {
  return new Matrix4().makeTranslation(...(model.vector(name) ?? [0, 0, 0]));
}

function rotation(model: FbxProperties, name: string, order = 0): Matrix4 {
  const [x, y, z] = (model.vector(name) ?? [0, 0, 0]).map(MathUtils.degToRad);
  return new Matrix4().makeRotationFromEuler(new Euler(x, y, z, EULER_ORDERS[order] ?? EULER_ORDERS[0]));
}

function scaling(model: FbxProperties, name: string): Matrix4 {
  return new Matrix4().makeScale(...(model.vector(name) ?? [1, 1, 1]));
}

function product(...matrices: Matrix4[]): Matrix4 {
  return matrices.reduce((result, matrix) => result.multiply(matrix), new Matrix4());
}
