import { DOWN, FACES, type Face, SIDES, UP } from "../../topology/space.ts";
import { DEFAULT_AGENT } from "../agent.ts";
import type { Borders, Kit, Module } from "../kit.ts";
import { ORIENTATIONS, orientFace } from "../orientation.ts";
import type { Label } from "./example.ts";
import type { Pattern, Patterns } from "./patterns.ts";

/** Where a pattern's face may be: only against a neighbour, only where the level ends, or both. */
export type FacePosition = "inner" | "outer" | "anywhere";

interface PatternKitOptions
  extends Pick<Kit, "name" | "defaultSize">,
    Partial<Pick<Kit, "cellSize" | "agent">> {
  labelOf(pattern: Pattern): Label;
  /** @default how often the example has it */
  weightOf?(pattern: Pattern): number;
  placeOf?(pattern: Pattern, face: number): FacePosition;
}

const BORDER_FACES = { ground: [DOWN], sky: [UP], sides: SIDES } as const;

/** A kit with a module for each pattern. Each module has one orientation only: that of its label. */
export function patternKit({ patterns, fits }: Patterns, options: PatternKitOptions): Kit {
  const places = patterns.map((pattern) =>
    FACES.map((_, face) => options.placeOf?.(pattern, face) ?? "anywhere"),
  );
  const socketOf = (index: number, face: number): string =>
    patterns[index].faces[face] + (places[index][face] === "anywhere" ? "" : ` ${places[index][face]}`);

  const partners = new Map(
    patterns.flatMap((_, index) => FACES.map((_, face) => [socketOf(index, face), new Set<string>()])),
  );
  const join = (a: string, b: string): void => {
    if (partners.has(b)) partners.get(a)?.add(b);
    if (partners.has(a)) partners.get(b)?.add(a);
  };
  for (const [a, b] of fits) {
    for (const first of [a, `${a} inner`]) for (const second of [b, `${b} inner`]) join(first, second);
  }

  const borders: Record<string, Borders["sides"]> = {};
  for (const [border, faces] of Object.entries(BORDER_FACES)) {
    if (places.every((place) => faces.every((face) => place[face] === "anywhere"))) continue;
    borders[border] = [border];
    partners.set(border, new Set());
    places.forEach((place, index) => {
      for (const face of faces) if (place[face] !== "inner") join(border, socketOf(index, face));
    });
  }

  const labels = patterns.map(options.labelOf);
  const names = distinctNames(labels.map(({ name }) => name));
  const modules = labels.map(({ orientation = ORIENTATIONS[0], ...label }, index): Module => {
    const sockets = FACES.map((name, face) => [name, socketOf(index, orientFace(face, orientation))]);
    return {
      ...label,
      name: names[index],
      weight: options.weightOf?.(patterns[index]) ?? patterns[index].count,
      sockets: Object.fromEntries(sockets) as Record<Face, string>,
      orientations: [orientation],
      symmetries: [ORIENTATIONS[0]],
    };
  });
  return {
    name: options.name,
    cellSize: options.cellSize ?? [1, 1, 1],
    agent: options.agent ?? DEFAULT_AGENT,
    modules,
    sockets: new Map([...partners].map(([name, fits]) => [name, { fits, mirrored: name, turned: name }])),
    exclusions: [],
    borders,
    defaultSize: options.defaultSize,
    warnings: [],
  };
}

/** Numbers the names that occur more than once: "wall 1", "wall 2". */
function distinctNames(names: readonly string[]): string[] {
  const uses = new Map<string, number>();
  for (const name of names) uses.set(name, (uses.get(name) ?? 0) + 1);
  const lastNumbers = new Map<string, number>();
  return names.map((name) => {
    if (uses.get(name) === 1) return name;
    let number = (lastNumbers.get(name) ?? 0) + 1;
    while (uses.has(`${name} ${number}`)) number++;
    lastNumbers.set(name, number);
    return `${name} ${number}`;
  });
}
