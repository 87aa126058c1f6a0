import type { Exclusion, Kit, Module } from "../kit.ts";
import { Joins, SIDE_FACES, withFace, withSocket } from "./socket-queries.ts";

/** The bottom of a module that would float wherever it stood. It fits nothing. */
const UNSUPPORTED_SOCKET = "(unsupported)";

/**
 * The kit with no span that can float. A span has air below it, and is held by its sides, as a bridge is. A group of
 * spans that nothing holds would have an outermost corner, so it is enough that no end or bend joins another span.
 */
export function holdSpans<Given extends Kit>(kit: Given, air: Module): Given {
  const joins = new Joins(kit, air);
  const spans = joins.solids.filter((module) => joins.isOpen(module, "-y"));
  const isEndOrBend = (module: Module): boolean =>
    (["x", "z"] as const).every(
      (axis) => joins.isOpen(module, `+${axis}`) || joins.isOpen(module, `-${axis}`),
    );
  const exclusions = spans.filter(isEndOrBend).flatMap((module) =>
    SIDE_FACES.flatMap((face) =>
      joins
        .neighbours(module, [face])
        .filter((other) => spans.includes(other))
        .map((other): Exclusion => ({ modules: [module.name, other.name], face })),
    ),
  );
  const loose = spans.filter((module) => joins.closedSockets(module, SIDE_FACES).length === 0);
  return {
    ...(loose.length > 0 ? withSocket(kit, UNSUPPORTED_SOCKET, []) : kit),
    modules: kit.modules.map((module) =>
      loose.includes(module) ? withFace(module, "-y", UNSUPPORTED_SOCKET) : module,
    ),
    exclusions: [...kit.exclusions, ...exclusions],
  };
}
