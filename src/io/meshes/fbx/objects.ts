import { childNamed, childrenNamed, type FbxRecord, type FbxValue } from "./records.ts";

export interface FbxProperty {
  readonly type: string;
  /** Has "U" if a user added the property, and "H" if it is hidden. */
  readonly flags: string;
  readonly values: readonly FbxValue[];
}

/** A set of named properties, with the file's defaults for those that it does not state. */
export class FbxProperties {
  readonly own = new Map<string, FbxProperty>();
  readonly #defaults?: FbxProperties;

  constructor(record: FbxRecord | undefined, defaults?: FbxProperties) {
    this.#defaults = defaults;
    for (const property of childrenNamed(childNamed(record, "Properties70"), "P")) {
      const [name, type, , flags, ...values] = property.values;
      this.own.set(String(name), { type: String(type), flags: String(flags), values });
    }
  }

  number(name: string): number | undefined {
    const values = this.#values(name);
    return values.length > 0 ? Number(values[0]) : undefined;
  }

  vector(name: string): [number, number, number] | undefined {
    const values = this.#values(name);
    return values.length >= 3 ? [Number(values[0]), Number(values[1]), Number(values[2])] : undefined;
  }

  text(name: string): string {
    return String(this.#values(name)[0] ?? "");
  }

  #values(name: string): readonly FbxValue[] {
    return (this.own.get(name) ?? this.#defaults?.own.get(name))?.values ?? [];
  }
}

/** A model, geometry, material, texture or the like. */
export interface FbxObject {
  readonly id: string;
  /** Its place among the file's objects. */
  readonly index: number;
  /** Such as "Model". */
  readonly kind: string;
  /** Such as "Mesh" or "Light". */
  readonly subkind: string;
  readonly name: string;
  readonly record: FbxRecord;
  readonly properties: FbxProperties;
  /** The objects that are connected to it, in the file's order. `slot` is the property that one drives, if any. */
  readonly inputs: { readonly object: FbxObject; readonly slot: string }[];
}

/** The objects of a file, with their connections. */
export function readObjects(root: FbxRecord): FbxObject[] {
  const connections = childNamed(root, "Connections");
  if (!connections) throw new Error("it ends too early");
  const defaults = readDefaults(root);
  const objects = new Map<string, FbxObject>();
  for (const record of childNamed(root, "Objects")?.children ?? []) {
    const [id, name = "", subkind = ""] = record.values.map(String);
    const kind = record.name;
    const properties = new FbxProperties(
      record,
      defaults.get(kind === "NodeAttribute" ? `Fbx${subkind}` : kind),
    );
    objects.set(id, {
      id,
      index: objects.size,
      kind,
      subkind,
      name: name.replace(/^\w*::/, ""),
      record,
      properties,
      inputs: [],
    });
  }
  for (const { values } of childrenNamed(connections, "C")) {
    const [, from, to, slot = ""] = values.map(String);
    const object = objects.get(from);
    if (object) objects.get(to)?.inputs.push({ object, slot });
  }
  return [...objects.values()];
}

export function inputsOf({ inputs }: FbxObject, kind: string): FbxObject[] {
  return inputs.map(({ object }) => object).filter((object) => object.kind === kind);
}

/** Default properties, both by the kind of object ("Model") and by the template's name ("FbxLight"). */
function readDefaults(root: FbxRecord): Map<string, FbxProperties> {
  const defaults = new Map<string, FbxProperties>();
  for (const type of childrenNamed(childNamed(root, "Definitions"), "ObjectType"))
    for (const template of childrenNamed(type, "PropertyTemplate"))
      for (const { values } of [type, template]) defaults.set(String(values[0]), new FbxProperties(template));
  return defaults;
}
