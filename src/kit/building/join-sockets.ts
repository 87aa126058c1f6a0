import type { JsonPath } from "../../errors/json-path.ts";
import { didYouMean } from "../../errors/suggestion.ts";
import type { SocketEntry } from "../document.ts";
import type { Borders, Socket } from "../kit.ts";
import { isSide } from "../sockets/cut.ts";
import { OPEN_SOCKET, parsePoseName, poseName } from "../sockets/derive.ts";
import type { SocketReference } from "../sockets/reference.ts";
import { SocketSet } from "../sockets/socket-set.ts";
import type { KitSource } from "../source.ts";
import { type DraftFace, type FaceFinder, faceFinder } from "./faces.ts";

interface JoinedSockets {
  readonly sockets: Map<string, Socket>;
  readonly borders: Borders;
  readonly oneWay: [string, string][];
  /** What a derived or declared socket is called in the end. */
  readonly resolve: (name: string) => string;
}

/** What the steps of `joinSockets` share. */
interface JoinContext extends Pick<KitSource, "document" | "fail"> {
  readonly set: SocketSet;
  readonly faces: readonly DraftFace[];
  readonly faceOf: FaceFinder;
  readonly socketOf: (reference: SocketReference, at: JsonPath, subject?: string) => string;
}

/** Joins derived sockets with the document's own and applies its overrides. Sets each face's final `socket`. */
export function joinSockets(
  { document, fail }: KitSource,
  faces: readonly DraftFace[],
  derived: ReadonlyMap<string, Socket>,
): JoinedSockets {
  const set = new SocketSet();
  for (const [name, socket] of derived) set.set(name, socket);
  const faceOf = faceFinder(faces, fail);
  const socketOf: JoinContext["socketOf"] = (reference, at, subject = "") => {
    const name = typeof reference === "string" ? reference : faceOf(reference, at).socket;
    const known = [name, name.replace(/@0$/, "")].find((spelling) => set.has(spelling));
    if (known !== undefined) return set.resolve(known);
    return fail(
      at,
      `${subject}socket ${JSON.stringify(name)} is not defined.${didYouMean(name, set.names())}`,
    );
  };
  const context = { document, fail, set, faces, faceOf, socketOf };

  const entries = Object.entries(document.sockets ?? {});
  for (const [name, entry] of entries) if (!entry.like) declare(name, entry, context);
  for (const [name, entry] of entries)
    if (entry.like) rename(name, socketOf(entry.like, ["sockets", name, "like"]), set);
  // A label may say that a face is open although no mesh shows an open one.
  if (!set.has(OPEN_SOCKET) && faces.some(({ socket }) => socket === OPEN_SOCKET))
    declare(OPEN_SOCKET, {}, context);
  for (const face of faces)
    face.socket = socketOf(
      face.socket,
      face.labelledAt ?? [],
      `module ${JSON.stringify(face.draft.entry.name)}: `,
    );
  const oneWay = applyFits(entries, context);
  applyOverrides(context);
  for (const face of faces) face.socket = set.resolve(face.socket);

  const borders = Object.entries(document.borders ?? {}).flatMap(([side, given]) =>
    given
      ? [
          [
            side,
            [given]
              .flat()
              .map((each, index) => socketOf(each, ["borders", side, index], `border "${side}": `)),
          ],
        ]
      : [],
  );
  return {
    sockets: set.finish(),
    borders: Object.fromEntries(borders),
    oneWay,
    resolve: (name) => set.resolve(name),
  };
}

function declare(
  name: string,
  { fits, mirror = name, turns }: SocketEntry,
  { document, set, faces, fail }: JoinContext,
): void {
  const twin = Object.entries(document.sockets ?? {}).find(
    ([other, entry]) => other !== name && entry.mirror === name,
  );
  // The entry of its mirror image declares both.
  if (twin && mirror === name) return;
  if (twin && twin[0] !== mirror)
    fail(
      ["sockets", name, "mirror"],
      `socket ${JSON.stringify(name)} is the mirror image of ${JSON.stringify(twin[0])} already.`,
    );
  const count = turns ?? 1;
  const isTopOrBottom =
    count > 1 || faces.some(({ socket, face }) => (socket === name || socket === mirror) && !isSide(face));
  const turned = (stem: string, by: number): string =>
    poseName(stem, { turns: by & (count - 1), mirrored: false });
  for (const [own, other] of [
    [name, mirror],
    [mirror, name],
  ]) {
    for (let turn = 0; turn < count; turn++) {
      set.set(turned(own, turn), {
        fits: new Set(fits ? [] : [isTopOrBottom ? turned(own, turn) : other]),
        mirrored: turned(other, -turn),
        turned: turned(own, turn + 1),
      });
    }
  }
}

/** Gives a derived socket, and its other poses, a new name. Does nothing if that name is taken. */
function rename(name: string, socket: string, set: SocketSet): void {
  const { stem, pose } = parsePoseName(name);
  if (set.has(stem)) return;
  const upright = set.posed(socket, pose.mirrored ? pose : { turns: -pose.turns & 3, mirrored: false });
  set.copy(upright, stem);
  set.merge(stem, upright);
}

/** Applies the sockets' "fits" lists, and returns the pairs that are listed in one direction only. */
function applyFits(
  entries: [string, SocketEntry][],
  { document, set, socketOf }: JoinContext,
): [string, string][] {
  const lists = new Map<string, string[]>();
  for (const [name, { fits }] of entries) {
    const subject = `socket ${JSON.stringify(name)}: `;
    const listed = fits?.map((other, index) => socketOf(other, ["sockets", name, "fits", index], subject));
    if (listed) lists.set(socketOf(name, ["sockets", name]), listed);
  }
  const oneWay: [string, string][] = [];
  for (const [name, listed] of lists) {
    for (const other of listed) {
      const isMutual = lists.get(other)?.includes(name) ?? true;
      if (!isMutual) oneWay.push([name, other]);
      if (isMutual || document.oneWay !== "drop") set.allow(name, other);
    }
  }
  return oneWay;
}

function applyOverrides({ document, set, faceOf, socketOf }: JoinContext): void {
  const { split = [], merge = [], allow = [], forbid = [] } = document.overrides ?? {};
  split.forEach((references, group) => {
    const copies = new Map<string, string>();
    for (const face of new Set(
      references.map((each, index) => faceOf(each, ["overrides", "split", group, index])),
    )) {
      const socket = set.resolve(face.socket);
      let stem = `${parsePoseName(socket).stem}.${group + 1}`;
      while (set.has(stem)) stem += "x";
      if (!copies.has(socket)) for (const [name, copy] of set.copy(socket, stem)) copies.set(name, copy);
      face.socket = copies.get(socket) ?? stem;
    }
  });
  const socketsIn = (kind: string, lists: SocketReference[][]): string[][] =>
    lists.map((list, group) =>
      list.map((each, index) => socketOf(each, ["overrides", kind, group, index], `${kind}: `)),
    );
  for (const [first, ...others] of socketsIn("merge", merge))
    for (const other of others) set.merge(first, other);
  for (const [a, b] of socketsIn("allow", allow)) set.allow(a, b);
  for (const [a, b] of socketsIn("forbid", forbid)) set.forbid(a, b);
}
