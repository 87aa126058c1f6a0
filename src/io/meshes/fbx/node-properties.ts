import { Color, MathUtils, Matrix4 } from "three";
import type { Extras, ModuleLight } from "../../../kit/mesh.ts";
import { type FbxObject, type FbxProperty, inputsOf } from "./objects.ts";
import { numbersOf } from "./records.ts";

/** A light shines along -y in FBX, and along -z in a module. */
export const LIGHT_TURN = new Matrix4().set(1, 0, 0, 0, 0, 0, 1, 0, 0, -1, 0, 0, 0, 0, 0, 1);

/** By "LightType". Area and volume lights have no counterpart. */
const LIGHT_TYPES: readonly ModuleLight["type"][] = ["point", "directional", "spot"];
const FULL_INTENSITY = 100;
const DEFAULT_CONE_DEGREES = 45;
/** Maya and 3ds Max mark these properties of their own as the user's. */
const TOOL_PROPERTY = /^(currentUVSet|lockInfluenceWeights|filmboxTypeID|MaxHandle|mr .*|.*\|.*)$/;
/** 3ds Max keeps an object's user-defined properties here, as lines of "key = value". */
const MAX_USER_TEXT = "UDP3DSMAX";

/** The custom properties of a model or a material, if it has any. */
export function readExtras({ properties }: FbxObject): Extras | undefined {
  const entries = [...properties.own].flatMap(([name, property]): [string, unknown][] => {
    const { flags, values } = property;
    if (!flags.includes("U") || flags.includes("H") || TOOL_PROPERTY.test(name) || values.length === 0)
      return [];
    return name === MAX_USER_TEXT ? parseUserText(String(values[0])) : [[name, toJson(property)]];
  });
  return entries.length > 0 ? Object.fromEntries(entries) : undefined;
}

/** `unit` is the file's, in metres. */
export function readLight(model: FbxObject, isLinear: boolean, unit: number): ModuleLight | undefined {
  const properties = inputsOf(model, "NodeAttribute").find(({ subkind }) => subkind === "Light")?.properties;
  const type = LIGHT_TYPES[properties?.number("LightType") ?? 0];
  if (!properties || !type) return undefined;
  const colour = new Color(...(properties.vector("Color") ?? [1, 1, 1]));
  if (!isLinear) colour.convertSRGBToLinear();
  const isOn = properties.number("CastLightOnObject") !== 0 && properties.number("CastLight") !== 0;
  // FBX gives the angle of the whole cone.
  const fromAxis = (degrees: number): number => MathUtils.degToRad(degrees) / 2;
  return {
    type,
    colour: [colour.r, colour.g, colour.b],
    intensity: isOn ? (properties.number("Intensity") ?? FULL_INTENSITY) / FULL_INTENSITY : 0,
    range: properties.number("EnableFarAttenuation")
      ? unit * (properties.number("FarAttenuationEnd") ?? 0)
      : undefined,
    spot: {
      innerConeAngle: fromAxis(properties.number("InnerAngle") ?? 0),
      outerConeAngle: fromAxis(properties.number("OuterAngle") ?? DEFAULT_CONE_DEGREES),
    },
  };
}

/** Exporters write curves for what stands still too, so only one whose value changes counts. */
export function isAnimated(model: FbxObject): boolean {
  return inputsOf(model, "AnimationCurveNode")
    .flatMap((node) => inputsOf(node, "AnimationCurve"))
    .some(({ record }) => numbersOf(record, "KeyValueFloat").some((value, _, all) => value !== all[0]));
}

/** What a file has and a module cannot keep. */
export function listLeftOut(objects: readonly FbxObject[]): string[] {
  return objects.flatMap((object) => {
    const { kind, subkind, properties } = object;
    if (kind === "Deformer")
      return subkind === "Skin" ? "skins" : subkind === "BlendShape" ? "morph targets" : [];
    if (kind === "Geometry") return /Nurbs|Patch|Line/.test(subkind) ? "NURBS and lines" : [];
    if (kind === "Model") return isAnimated(object) ? "animations" : [];
    const isLight = kind === "NodeAttribute" && subkind === "Light";
    return isLight && !LIGHT_TYPES[properties.number("LightType") ?? 0] ? "area lights" : [];
  });
}

function toJson({ type, values }: FbxProperty): unknown {
  if (typeof values[0] === "string") return values[0];
  if (/^bool$/i.test(type)) return Number(values[0]) !== 0;
  const numbers = values.map(Number).map((value) => (Number.isFinite(value) ? value : null));
  // A single number may be followed by its least and greatest value.
  return /^(vector|color)/i.test(type) ? numbers : numbers[0];
}

function parseUserText(text: string): [string, unknown][] {
  const lines = text.split(/&cr;|&lf;|[\r\n]/).filter((line) => line.trim() !== "");
  return lines.map((line) => {
    const [key, ...rest] = line.split("=");
    const value = rest.join("=").trim();
    if (rest.length === 0 || /^(true|false)$/i.test(value)) return [key.trim(), !/false/i.test(value)];
    return [key.trim(), value !== "" && Number.isFinite(Number(value)) ? Number(value) : value];
  });
}
