import type { Kit, Module } from "../../index.ts";
import { compileKit, facesBySocket } from "../../tools/index.ts";
import { distinctColour } from "../colours.ts";

const UNKNOWN_SOCKET_COLOUR = "#8690a0";
/** The indices of the top and the bottom among the faces of every kind of cell. */
const [TOP, BOTTOM] = [2, 3];

const palettes = new WeakMap<Kit, Map<string, string>>();

/** A socket and its mirror image, which are made to meet, have one colour. */
export function socketColour(kit: Kit, socket: string): string {
  let colours = palettes.get(kit);
  if (!colours) {
    colours = new Map();
    let used = 0;
    for (const name of kit.modules
      .flatMap(({ sockets }) => Object.values(sockets))
      .concat([...kit.sockets.keys()]))
      if (!colours.has(name))
        colours.set(name, colours.get(kit.sockets.get(name)?.mirrored ?? name) ?? distinctColour(used++));
    palettes.set(kit, colours);
  }
  return colours.get(socket) ?? UNKNOWN_SOCKET_COLOUR;
}

const socketNames = new WeakMap<Kit, Map<string, string>>();

/** A derived socket is named by a hash of its outline. It is shown by the first module that has it: "street side". */
export function nameSocket(kit: Kit, socket: string): string {
  const names = socketNames.get(kit) ?? nameDerivedSockets(kit);
  socketNames.set(kit, names);
  return names.get(socket) ?? socket;
}

/** A socket in a list to choose from, with a module that has it if its name does not tell one. */
export function describeSocket(kit: Kit, socket: string, module: string | undefined): string {
  return isHashed(kit, socket) ? nameSocket(kit, socket) : `${socket}, as on ${module}`;
}

function nameDerivedSockets(kit: Kit): Map<string, string> {
  const derived = [...kit.sockets.keys()].filter((socket) => isHashed(kit, socket));
  const faces = facesBySocket(kit);
  const [names, counts] = [new Map<string, string>(), new Map<string, number>()];
  for (const socket of derived) {
    const [first] = faces.get(socket) ?? [];
    if (!first) continue;
    const name = `${first.module} ${first.face === "+y" ? "top" : first.face === "-y" ? "bottom" : "side"}`;
    const count = (counts.get(name) ?? 0) + 1;
    counts.set(name, count);
    names.set(socket, count > 1 ? `${name} ${count}` : name);
  }
  // The others appear only when a module is turned or mirrored.
  for (const [socket, name] of [...names]) {
    const { mirrored = socket } = kit.sockets.get(socket) ?? {};
    if (!names.has(mirrored)) names.set(mirrored, `${name}, mirrored`);
  }
  for (const [socket, name] of [...names]) {
    let turned = socket;
    for (const degrees of [90, 180, 270]) {
      turned = kit.sockets.get(turned)?.turned ?? turned;
      if (!names.has(turned)) names.set(turned, `${name}, turned ${degrees}°`);
    }
  }
  return names;
}

/** A stated name such as "stone" may look like a hash, but has no outline. Nor have the tops of hexes and triangles. */
function isHashed({ analysis, cell = "square" }: Kit, socket: string): boolean {
  if (!analysis || !/^[sv][0-9a-z]{4}x*~?(@\d)?$/.test(socket)) return false;
  return analysis.outlines.has(socket) || (cell !== "square" && socket.startsWith("v"));
}

/** The modules that can stand against a `face` with this socket, in some orientation. */
export function modulesFitting(kit: Kit, socket: string, face: string): Module[] {
  const fits = kit.sockets.get(socket)?.fits;
  const isOpposite = (index: number): boolean =>
    face === "+y" ? index === BOTTOM : face === "-y" ? index === TOP : index !== TOP && index !== BOTTOM;
  const fitting = compileKit(kit).variants.filter(({ sockets }) =>
    sockets.some((own, index) => isOpposite(index) && fits?.has(own)),
  );
  return [...new Set(fitting.map(({ module }) => module))];
}

/**
 * The border that a face may lie against, in words. A flat kit stacks nothing, so unless it states a sky or a
 * ground, every top and bottom fits them.
 */
export function borderFitting(
  { borders, sockets, analysis, defaultSize }: Kit,
  socket: string,
  face: string,
): string | undefined {
  const [words, own] =
    face === "+y"
      ? ["the sky", borders.sky]
      : face === "-y"
        ? ["the ground", borders.ground]
        : ["the edge", borders.sides];
  const fits =
    own?.some((other) => sockets.get(socket)?.fits.has(other)) ??
    (face.endsWith("y") && (analysis ? analysis.layout === "flat" : defaultSize?.[1] === 1));
  return fits ? words : undefined;
}
