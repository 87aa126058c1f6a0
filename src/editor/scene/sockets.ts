import type { Kit, Module } from "../../index.ts";
import { compileKit } from "../../tools/index.ts";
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
