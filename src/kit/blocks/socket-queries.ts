import { FACES, type Face, SIDES } from "../../topology/space.ts";
import { cellsOf, INSIDE, type Kit, type Module, type Socket } from "../kit.ts";

export const SIDE_FACES: readonly Face[] = SIDES.map((face) => FACES[face]);

/** The sockets that a module shows on these faces. */
export function socketsOn(module: Module, faces: readonly Face[]): string[] {
  return cellsOf(module)
    .flatMap(({ sockets }) => faces.map((face) => sockets[face]))
    .filter((socket) => socket !== INSIDE);
}

/** These sockets, and all that they become by turning and mirroring. */
export function inEveryPose({ sockets }: Pick<Kit, "sockets">, names: Iterable<string>): Set<string> {
  const posed = new Set(names);
  for (const name of posed) {
    const socket = sockets.get(name);
    if (socket) posed.add(socket.turned).add(socket.mirrored);
  }
  return posed;
}

/** The sockets that fit one of these, in some pose. */
export function partnersOf(kit: Pick<Kit, "sockets">, names: Iterable<string>): Set<string> {
  return new Set([...inEveryPose(kit, names)].flatMap((name) => [...(kit.sockets.get(name)?.fits ?? [])]));
}

/** The kit with one more socket, which fits `partners` in every pose. */
export function withSocket<Given extends Kit>(kit: Given, name: string, partners: Iterable<string>): Given {
  const fits = inEveryPose(kit, partners);
  const others = [...kit.sockets].map(([other, socket]): [string, Socket] => [
    other,
    fits.has(other) ? { ...socket, fits: new Set([...socket.fits, name]) } : socket,
  ]);
  return { ...kit, sockets: new Map([...others, [name, { fits, mirrored: name, turned: name }]]) };
}

/** The module with another socket on a face, in each cell where that face is outside and `isReplaced`. */
export function withFace(
  module: Module,
  face: Face,
  socket: string,
  isReplaced: (old: string) => boolean = () => true,
): Module {
  const [anchor, ...otherCells] = cellsOf(module).map((cell) =>
    cell.sockets[face] !== INSIDE && isReplaced(cell.sockets[face])
      ? { ...cell, sockets: { ...cell.sockets, [face]: socket } }
      : cell,
  );
  return { ...module, sockets: anchor.sockets, ...(module.otherCells && { otherCells }) };
}

/** What a kit's modules can rest on and hold on to. Air holds nothing. */
export class Joins {
  /** The modules that the solver places, apart from air. */
  readonly solids: readonly Module[];
  readonly #kit: Kit;
  readonly #open: Readonly<Record<"side" | "top" | "bottom", ReadonlySet<string>>>;

  constructor(kit: Kit, air: Module) {
    this.#kit = kit;
    this.solids = kit.modules.filter(({ mesh, pass }) => mesh.length > 0 && !pass);
    this.#open = {
      side: partnersOf(kit, socketsOn(air, SIDE_FACES)),
      top: partnersOf(kit, socketsOn(air, ["-y"])),
      bottom: partnersOf(kit, socketsOn(air, ["+y"])),
    };
  }

  /** A module's sockets on these faces that air does not fit. */
  closedSockets(module: Module, faces: readonly Face[]): string[] {
    return faces.flatMap((face) => {
      const open = this.#open[face === "+y" ? "top" : face === "-y" ? "bottom" : "side"];
      return socketsOn(module, [face]).filter((socket) => !open.has(socket));
    });
  }

  isOpen(module: Module, face: Face): boolean {
    return this.closedSockets(module, [face]).length === 0;
  }

  /** The modules that fit on its top, under its bottom, or against one of these sides. */
  neighbours(module: Module, faces: readonly Face[]): Module[] {
    const partners = partnersOf(this.#kit, this.closedSockets(module, faces));
    const facing: readonly Face[] = faces[0] === "+y" ? ["-y"] : faces[0] === "-y" ? ["+y"] : SIDE_FACES;
    if (partners.size === 0) return [];
    return this.solids.filter((other) => socketsOn(other, facing).some((socket) => partners.has(socket)));
  }
}
