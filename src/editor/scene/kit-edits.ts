import type { Kit, Module } from "../../index.ts";
import type { FaceReference, KitDocument, ModuleEntry, SocketReference } from "../../tools/index.ts";

export type OverrideKind = keyof NonNullable<KitDocument["overrides"]>;

/** Changes a module's entry, or adds one. A key set to undefined is not saved, so the kit's default applies again. */
export function withEntry(document: KitDocument, module: Module, changes: Partial<ModuleEntry>): KitDocument {
  const { modules = [] } = document;
  const index = modules.findIndex(({ name }) => name === module.name);
  if (index >= 0) return { ...document, modules: modules.with(index, { ...modules[index], ...changes }) };
  const isAir = module.mesh.length === 0 && document.example === undefined;
  return {
    ...document,
    modules: [...modules, { name: module.name, ...(isAir && { empty: true }), ...changes }],
  };
}

export function entryOf({ modules }: KitDocument, module: Module): ModuleEntry | undefined {
  return modules?.find(({ name }) => name === module.name);
}

/** Names a face's socket. A new name is declared, and fits itself. With "", it is derived from the mesh again. */
export function withLabel(
  document: KitDocument,
  kit: Kit,
  module: Module,
  face: string,
  label: string,
): KitDocument {
  const labels = Object.entries({ ...entryOf(document, module)?.sockets, [face]: label }).filter(
    ([, each]) => each,
  );
  const labelled = withEntry(document, module, {
    sockets: labels.length > 0 ? Object.fromEntries(labels) : undefined,
  });
  if (label === "" || Object.hasOwn(document.sockets ?? {}, label)) return labelled;
  // A derived name may go to another socket when the meshes change, so it is tied to a face that has it now.
  const like = kit.sockets.has(label) ? faceWith(label, kit, labelled) : undefined;
  return kit.sockets.has(label) && !like
    ? labelled
    : { ...labelled, sockets: { ...document.sockets, [label]: like ? { like } : {} } };
}

export function withoutOverride(document: KitDocument, kind: OverrideKind, index: number): KitDocument {
  const kinds = Object.entries({
    ...document.overrides,
    [kind]: document.overrides?.[kind]?.toSpliced(index, 1),
  });
  const left = kinds.filter(([, lists]) => lists?.length);
  return { ...document, overrides: left.length > 0 ? Object.fromEntries(left) : undefined };
}

/** A face that has this socket without a label. */
function faceWith(socket: string, kit: Kit, document: KitDocument): FaceReference | undefined {
  for (const module of kit.modules.filter(({ raisedFrom, otherCells }) => !raisedFrom && !otherCells)) {
    for (const [face, own] of Object.entries(module.sockets) as [FaceReference["face"], string][])
      if (own === socket && !entryOf(document, module)?.sockets?.[face]) return { module: module.name, face };
  }
  return undefined;
}

/** Removes the "allow" and "forbid" overrides of one pair of sockets. An old "forbid" would win over a new "allow". */
export function withoutPair(document: KitDocument, kit: Kit, pair: readonly [string, string]): KitDocument {
  const socketOf = (reference: SocketReference): string | undefined =>
    typeof reference === "string"
      ? reference
      : kit.modules.find(({ name }) => name === reference.module)?.sockets[reference.face];
  const isOther = (stated: readonly SocketReference[]): boolean =>
    String(stated.map(socketOf).sort()) !== String(pair.toSorted());
  const [allow, forbid] = [document.overrides?.allow, document.overrides?.forbid].map((pairs) =>
    pairs?.some(isOther) ? pairs.filter(isOther) : undefined,
  );
  return { ...document, overrides: { ...document.overrides, allow, forbid } };
}
