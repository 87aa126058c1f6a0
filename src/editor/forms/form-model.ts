import { z } from "zod";
import type { NumberRange } from "../controls/numbers.ts";
import { labelOfKey, titled } from "../wording.ts";

/** What a form shows for one schema. */
export type FormShape = { readonly hint?: string } & (
  | { readonly type: "constant"; readonly value: string }
  | { readonly type: "boolean" }
  | ({ readonly type: "number" } & NumberRange)
  | { readonly type: "text" }
  /** A list of names. With `takesOne`, a single name may stand for a list of one. */
  | { readonly type: "names"; readonly takesOne: boolean; readonly choices?: readonly string[] }
  /** A fixed count of numbers, such as a cell, or with `isList` any number of those. */
  | { readonly type: "tuple"; readonly length: number; readonly range: NumberRange; readonly isList: boolean }
  | { readonly type: "object"; readonly fields: readonly FormField[] }
  | { readonly type: "list"; readonly item: FormShape }
  | { readonly type: "union"; readonly options: readonly FormShape[] }
);

export type ShapeOfType<Type extends FormShape["type"]> = Extract<FormShape, { readonly type: Type }>;

interface FormField {
  readonly key: string;
  readonly shape: FormShape;
  readonly isOptional: boolean;
}

type JsonSchema = z.core.JSONSchema.JSONSchema;

/** Throws for a schema that no field can show, so that a test notices a new one. */
export function shapeOfSchema(schema: z.ZodType): FormShape {
  return toShape(z.toJSONSchema(schema));
}

function toShape(schema: z.core.JSONSchema._JSONSchema): FormShape {
  if (typeof schema === "boolean") throw new Error("A form cannot show a schema that has no type.");
  return { ...toBareShape(schema), hint: schema.description };
}

function toBareShape(schema: JsonSchema): FormShape {
  const options = (schema.oneOf ?? schema.anyOf)?.map(toShape);
  if (options) return toUnion(options);
  if (schema.enum) return toUnion(schema.enum.map((value) => ({ type: "constant", value: String(value) })));
  if (typeof schema.const === "string") return { type: "constant", value: schema.const };
  switch (schema.type) {
    case "boolean":
      return { type: "boolean" };
    case "string":
      return { type: "text" };
    case "number":
    case "integer":
      return { type: "number", min: schema.minimum, max: schema.maximum, whole: schema.type === "integer" };
    case "array":
      return toArray(schema);
    case "object": {
      const fields = Object.entries(schema.properties ?? {}).map(([key, each]) => ({
        key,
        shape: toShape(each),
        isOptional: !schema.required?.includes(key),
      }));
      if (fields.length > 0) return { type: "object", fields };
    }
  }
  throw new Error(`A form cannot show the schema ${JSON.stringify(schema)}.`);
}

function toUnion(options: readonly FormShape[]): FormShape {
  const flat = options.flatMap((option) => (option.type === "union" ? option.options : option));
  const [first, second] = flat;
  const isOneOrMore = flat.length === 2 && first.type === "text" && second.type === "names";
  return isOneOrMore ? { ...second, takesOne: true } : { type: "union", options: flat };
}

function toArray({ prefixItems, items = true }: JsonSchema): FormShape {
  const item = toShape(prefixItems?.[0] ?? [items].flat()[0]);
  if (prefixItems && item.type === "number")
    return { type: "tuple", length: prefixItems.length, range: item, isList: false };
  if (item.type === "tuple" && !item.isList) return { ...item, isList: true };
  if (item.type === "text") return { type: "names", takesOne: false };
  if (item.type === "union" && item.options.every((option) => option.type === "constant"))
    return { type: "names", takesOne: false, choices: item.options.map(({ value }) => value) };
  return { type: "list", item };
}

export function isRecord(value: unknown): value is Readonly<Record<string, unknown>> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** The option of a union that a value belongs to. */
export function optionOf(options: readonly FormShape[], value: unknown): FormShape | undefined {
  return options.find((option) => {
    if (option.type === "constant") return value === option.value;
    if (option.type === "text") return typeof value === "string";
    if (option.type === "number" || option.type === "boolean") return typeof value === option.type;
    if (option.type !== "object") return Array.isArray(value);
    if (!isRecord(value)) return false;
    const tag = tagOf(option);
    return tag ? value[tag.key] === tag.value : option.fields.some(({ key }) => key in value);
  });
}

/** The constant that tells an object from the others of its union, such as a constraint's type. */
function tagOf({ fields }: ShapeOfType<"object">): { key: string; value: string } | undefined {
  for (const { key, shape } of fields) if (shape.type === "constant") return { key, value: shape.value };
  return undefined;
}

export function labelOfOption(option: FormShape): string {
  if (option.type === "constant") return titled(option.value);
  if (option.type === "tuple") return "Numbers";
  if (option.type !== "object") return titled(option.type);
  const keys = option.fields.map(({ key }) => key).join(" and ");
  return keys === "from and to" ? "Box" : labelOfKey(tagOf(option)?.value ?? keys);
}

/** The least that a shape takes. Names are left for the designer to choose. */
export function startingValue(shape: FormShape): unknown {
  switch (shape.type) {
    case "constant":
      return shape.value;
    case "boolean":
      return false;
    case "number":
      return Math.max(0, shape.min ?? 0);
    case "text":
      return "";
    case "tuple":
      return shape.isList ? [] : Array(shape.length).fill(Math.max(0, shape.range.min ?? 0));
    case "names":
    case "list":
      return [];
    case "union":
      return startingValue(shape.options[0]);
    case "object":
      return Object.fromEntries(
        shape.fields.flatMap((field) => (field.isOptional ? [] : [[field.key, startingValue(field.shape)]])),
      );
  }
}

/** Keeps the other keys and their order. An optional field that has become empty is left out. */
export function withField(object: unknown, { key, isOptional }: FormField, value: unknown): object {
  const isEmpty = (Array.isArray(value) || isRecord(value)) && Object.keys(value).length === 0;
  const isLeftOut = value === undefined || (isOptional && isEmpty);
  const entries = Object.entries({ ...(isRecord(object) && object), [key]: value });
  return Object.fromEntries(entries.filter(([each]) => each !== key || !isLeftOut));
}

/** The keys of all the fields that a shape has, however deep. */
export function keysIn(shape: FormShape): string[] {
  if (shape.type === "object")
    return shape.fields.flatMap(({ key, shape: inner }) => [key, ...keysIn(inner)]);
  if (shape.type === "union") return shape.options.flatMap(keysIn);
  return shape.type === "list" ? keysIn(shape.item) : [];
}
