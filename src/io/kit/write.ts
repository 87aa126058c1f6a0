import { dirname } from "pathe";
import { facesBySocket } from "../../kit/diagnosis/diagnose.ts";
import {
  KIT_FORMAT,
  type KitDocument,
  kitSchema,
  type ModuleEntry,
  type Pieces,
  type SocketEntry,
  statesRoles,
} from "../../kit/document.ts";
import type { Kit } from "../../kit/kit.ts";
import { OPEN_SOCKET, parsePoseName } from "../../kit/sockets/derive.ts";
import { isKindGuessed } from "../../kit/sorting/open-kind.ts";
import type { KitSource } from "../../kit/source.ts";
import { referenceTo, resolvePath } from "../files/paths.ts";
import { writeJson } from "../text/write-json.ts";

/** The lists of a kit file that have one item on each line. */
export const KIT_LISTS = {
  oneItemALine: ["modules", "exclude"],
  listsWithin: new Map([["buildings", ["parts"]]]),
};

/** A source's document as the text of a kit file that is to be saved at `file`. */
export function writeKit(source: KitSource, file = source.file): string {
  const document = {
    ...(file === source.file ? source.document : moveDocument(file, source)),
    format: KIT_FORMAT.format,
    // The lowest version that means the same, so that earlier releases open all that they can.
    version:
      statesRoles(source.document) || isKindGuessed(source.document) || source.document.buildings
        ? KIT_FORMAT.version
        : 1,
  };
  const inOrder = Object.keys(kitSchema.shape).map((key) => [key, document[key as keyof KitDocument]]);
  return writeJson(Object.fromEntries(inOrder), KIT_LISTS);
}

/** The document with all that was guessed for `kit` written into it, so that new meshes change none of it. */
export function settleKit({ document }: KitSource, kit: Kit): KitDocument {
  if (!kit.analysis) return document;
  const { scale, up, pivot, layout, matching } = kit.analysis;
  const kind = kit.analysis.inventory?.kind;
  if (kind === "tiles" || kind === "parts") {
    // Their models are found and fitted by their shapes each time, so there is no one pivot, and no list of modules, to state.
    const { name, cell = "square", cellSize, agent } = kit;
    return { ...document, name, kind, cell, cellSize: [...cellSize], scale, up, agent };
  }
  const listed = document.modules ?? [];
  const known = new Set(listed.map(({ name }) => name));
  const { inventory } = kit.analysis;
  const isBlocks = inventory?.kind === "blocks";
  const added = kit.modules
    .filter(({ name, mesh }) => !isBlocks || mesh.length === 0 || inventory.roles[name] === "tile")
    .filter(({ name, raisedFrom }) => !known.has(name) && raisedFrom === undefined)
    .map(
      ({ name, mesh, weight }): ModuleEntry => (mesh.length > 0 ? { name } : { name, empty: true, weight }),
    );
  const sockets = [...Object.entries(document.sockets ?? {}), ...pinSocketNames(document, kit)];
  return {
    ...document,
    name: kit.name,
    ...(isBlocks && { kind: "blocks" }),
    cellSize: [...kit.cellSize],
    scale,
    up,
    pivot: [...pivot],
    layout,
    agent: kit.agent,
    matching: { ...document.matching, method: matching.method },
    modules: [...listed, ...added],
    sockets: sockets.length > 0 ? Object.fromEntries(sockets) : undefined,
  };
}

/** The document with `override` added to its overrides, such as the one that a near miss of two sockets suggests. */
export function withOverride(
  document: KitDocument,
  override: NonNullable<KitDocument["overrides"]>,
): KitDocument {
  const joined = Object.entries(override).map(([kind, lists]) => [
    kind,
    [...(document.overrides?.[kind as keyof typeof override] ?? []), ...lists],
  ]);
  return { ...document, overrides: { ...document.overrides, ...Object.fromEntries(joined) } };
}

/**
 * Entries that fix the names of derived sockets, each by a face that has the socket. One serves a socket and all its
 * turned and mirrored forms. There are none if overrides merge or split sockets, because those rename them.
 */
function pinSocketNames(document: KitDocument, kit: Kit): [string, SocketEntry][] {
  if (document.overrides?.merge || document.overrides?.split) return [];
  const entries = new Map(document.modules?.map((entry) => [entry.name, entry]));
  const pinned = new Set([
    OPEN_SOCKET,
    ...Object.keys(document.sockets ?? {}).map((name) => parsePoseName(name).stem),
  ]);
  return [...facesBySocket(kit)].flatMap(([socket, faces]): [string, SocketEntry][] => {
    const { stem } = parsePoseName(socket);
    const like = faces.find(
      ({ module, face }) => !entries.get(module)?.sockets?.[face] && !entries.get(module)?.cellSockets,
    );
    if (!like || pinned.has(stem) || !kit.analysis?.outlines.has(socket)) return [];
    pinned.add(stem);
    return [[socket, { like }]];
  });
}

/** The document with its paths made relative to `file`. Meshes that were found beside the old file get paths. */
function moveDocument(file: string, source: KitSource): KitDocument {
  const { document, references } = source;
  const move = (path: string): string => referenceTo(file, resolvePath(source.file, path));
  const moveMesh = (reference: string): string => {
    const found = references.get(reference);
    return found
      ? referenceTo(file, found.file) + (found.node === undefined ? "" : `#${found.node}`)
      : reference;
  };
  const movePiece = (piece: Exclude<Pieces, unknown[]>): typeof piece =>
    typeof piece === "string" ? moveMesh(piece) : { ...piece, mesh: moveMesh(piece.mesh) };
  const movePieces = (pieces?: Pieces): Pieces | undefined =>
    Array.isArray(pieces) ? pieces.map(movePiece) : pieces && movePiece(pieces);
  const { $schema, example, meshes, modules } = document;
  return {
    ...document,
    $schema: $schema?.startsWith(".") ? move($schema) : $schema,
    // The baked kit stays behind.
    baked: dirname(file) === dirname(source.file) ? document.baked : undefined,
    example: example && move(example),
    meshes: Array.isArray(meshes) ? meshes.map(move) : meshes && move(meshes),
    modules: modules?.map(({ name, mesh, collision, ...rest }) => ({
      name,
      mesh: movePieces(mesh ?? (references.has(name) && !rest.empty ? name : undefined)),
      collision: movePieces(collision),
      ...rest,
    })),
  };
}
