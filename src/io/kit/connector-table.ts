import { basename, dirname } from "pathe";
import { z } from "zod";
import { MAX_WEIGHT } from "../../errors/limits.ts";
import type { KitDocument, ModuleEntry, SocketEntry } from "../../kit/document.ts";
import { FACES, type Face } from "../../topology/space.ts";
import { groupBy } from "../../util/grouping.ts";
import { readAsciiHead } from "../files/bytes.ts";
import type { JsonDocument } from "../text/parse-json.ts";
import { checkJson } from "../text/read-json.ts";

/** How much of a file is searched to tell whether it is a connector table. */
const HEAD_BYTES = 4096;

const name = z.string().min(1);
const anyFace = { connector: z.int().min(0), excluded: z.array(name).default([]) };
const side = z.looseObject({
  ...anyFace,
  symmetric: z.boolean().default(false),
  flipped: z.boolean().default(false),
  walkable: z.boolean().default(false),
  enforceWalkableNeighbor: z.boolean().default(false),
});
const topOrBottom = z.looseObject({
  ...anyFace,
  invariant: z.boolean().default(false),
  rotation: z.int().min(0).max(3).default(0),
});
const prototype = z.looseObject({
  mesh: name.nullish(),
  active: z.boolean().default(true),
  probability: z.number().min(0).max(MAX_WEIGHT).default(1),
  faces: z.strictObject({
    "+x": side,
    "-x": side,
    "+y": topOrBottom,
    "-y": topOrBottom,
    "+z": side,
    "-z": side,
  }),
});

type SideConnector = z.output<typeof side>;
type ConnectorFaces = z.output<typeof prototype>["faces"];

/** Guesses from a file's keys, without parsing it, so the file may be of any kind. */
export function looksLikeConnectorTable(bytes: Uint8Array): boolean {
  const text = readAsciiHead(bytes, HEAD_BYTES);
  return /"faces"\s*:\s*\{/.test(text) && /"connector"\s*:/.test(text);
}

export function isConnectorTable(value: unknown): boolean {
  const [first] = typeof value === "object" && value !== null ? Object.values(value) : [];
  return typeof first === "object" && first !== null && "faces" in first;
}

/** Converts a connector table to a kit document, whose errors still point at the lines of the table. */
export function readConnectorTable(json: JsonDocument): JsonDocument<KitDocument> {
  const entries = Object.entries(checkJson(json, z.record(name, prototype)).value).filter(
    ([, { active }]) => active,
  );
  const byMesh = groupBy(entries, ([, { mesh }]) => mesh);
  // A module is called as its mesh is, so that it has the same name with and without the table.
  const names = new Map(
    entries.map(([key, { mesh }]) => [key, mesh && byMesh.get(mesh)?.length === 1 ? mesh : key]),
  );
  const modules = entries.map(
    ([key, { mesh, probability, faces }]): ModuleEntry => ({
      name: names.get(key) ?? key,
      ...(mesh ? { mesh } : { empty: true }),
      weight: probability,
      cells: [1, 1, 1],
      sockets: Object.fromEntries(FACES.map((face) => [face, labelOf(faces, face)])),
    }),
  );
  const exclude = entries.flatMap(([, { faces }], index) =>
    FACES.flatMap((face) =>
      faces[face].excluded.flatMap((key): [string, string, Face][] => {
        const other = names.get(key);
        return other === undefined ? [] : [[modules[index].name, other, face]];
      }),
    ),
  );
  return {
    file: json.file,
    value: {
      // Such a table has no name of its own, and its file is called after what it holds.
      name: basename(dirname(json.file)).replace(/^\.*$/, "kit"),
      kind: "blocks",
      modules,
      sockets: listSockets(entries.map(([, { faces }]) => faces)),
      exclude,
    },
    fail: ([section, index], reason) =>
      json.fail(
        section === "modules" && typeof index === "number" && entries[index] ? [entries[index][0]] : [],
        reason,
      ),
  };
}

function labelOf(faces: ConnectorFaces, face: Face): string {
  if (face !== "+y" && face !== "-y") return labelOfSide(faces[face]);
  const { connector, invariant, rotation } = faces[face];
  // The table's rotations are Unity's, which go the other way.
  return invariant ? `v${connector}` : `t${connector}@${-rotation & 3}`;
}

function labelOfSide({
  connector,
  symmetric,
  flipped,
  walkable,
  enforceWalkableNeighbor,
}: SideConnector): string {
  const hand = symmetric ? "" : flipped ? "R" : "L";
  return `${connector}${hand}${walkable ? " walkable" : ""}${enforceWalkableNeighbor ? " leads on" : ""}`;
}

function listSockets(all: readonly ConnectorFaces[]): Record<string, SocketEntry> {
  const sides = new Map(
    all
      .flatMap((faces) => [faces["+x"], faces["-x"], faces["+z"], faces["-z"]])
      .map((each) => [labelOfSide(each), each]),
  );
  const ofSides = [...sides].map(([label, own]): [string, SocketEntry] => [
    label,
    { fits: [...sides].filter(([, other]) => mayMeet(own, other)).map(([partner]) => partner) },
  ]);
  const ofTops = all
    .flatMap((faces) => [faces["+y"], faces["-y"]])
    .map(({ connector, invariant }): [string, SocketEntry] =>
      invariant ? [`v${connector}`, {}] : [`t${connector}`, { turns: 4 }],
    );
  return Object.fromEntries([...ofSides, ...ofTops]);
}

function mayMeet(a: SideConnector, b: SideConnector): boolean {
  const leadsOn = (from: SideConnector, to: SideConnector): boolean =>
    !from.enforceWalkableNeighbor || to.walkable;
  const handsFit = a.symmetric || b.symmetric || a.flipped !== b.flipped;
  return a.connector === b.connector && handsFit && leadsOn(a, b) && leadsOn(b, a);
}
