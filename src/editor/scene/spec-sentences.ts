import type { ConstraintSpec, Kit, Scene } from "../../index.ts";
import { counted, formatCell } from "../../tools/index.ts";
import { labelOfKey, titled } from "../wording.ts";
import { nameSocket } from "./sockets.ts";

// A form that is being filled in is described too, so each of these takes names that are still missing.

type PassSpec = NonNullable<Scene["passes"]>[number];
type RuleSpec = NonNullable<PassSpec["rules"]>[number];
type ConstraintOfType<Type> = Extract<ConstraintSpec, { type: Type }>;
type AreaSpec = NonNullable<ConstraintOfType<"position">["only"]>;
type ModuleNames = string | readonly string[] | undefined;

const MISSING = "…";

function either(...names: ModuleNames[]): string {
  const all = names.flatMap((each) => each ?? []);
  return all.length > 1 ? `${all.slice(0, -1).join(", ")} or ${all.at(-1)}` : (all[0] ?? MISSING);
}

function selected({ module, tag }: { module?: ModuleNames; tag?: ModuleNames }, otherwise = MISSING): string {
  return (module ?? tag) ? either(module, tag) : otherwise;
}

function range(min?: number, max?: number): string {
  if (min === undefined) return max === undefined ? MISSING : `at most ${max}`;
  return max === undefined ? `at least ${min}` : min === max ? `exactly ${min}` : `${min} to ${max}`;
}

function place(area: AreaSpec): string {
  if (area === "edge") return "on the edge";
  if ("region" in area) return `in ${area.region || MISSING}`;
  if ("cells" in area) return `in ${counted(area.cells.length, "chosen cell")}`;
  // A negative coordinate counts from the far end, so such a box has no size of its own.
  if (Math.min(...area.from, ...area.to) < 0)
    return `from ${formatCell(area.from)} to ${formatCell(area.to)}`;
  const [width, depth] = [0, 2].map((axis) => Math.abs(area.to[axis] - area.from[axis]) + 1);
  return `in a box of ${width} × ${depth} cells`;
}

function joined(...parts: (string | false | undefined)[]): string {
  return parts.filter(Boolean).join(" ");
}

function network(
  spec: ConstraintOfType<"connected" | "loops" | "no-loops">,
  kit: Kit,
  claim: string,
): string {
  const { over = "floor" } = spec;
  if (over === "touch") return `all ${selected(spec)} ${claim}, by touch`;
  const way = over === "floor" ? "floor" : either(over.sockets?.map((socket) => nameSocket(kit, socket)));
  return (spec.module ?? spec.tag) ? `all ${selected(spec)} ${claim}, by ${way}` : `all ${way} ${claim}`;
}

const SYMMETRIES = {
  "mirror-x": "mirrored along x",
  "mirror-z": "mirrored along z",
  "half-turn": "the same when turned half round",
};

const CLAUSES: {
  readonly [Type in ConstraintSpec["type"]]?: (spec: ConstraintOfType<Type>, kit: Kit) => string;
} = {
  pin: (spec) => `${selected(spec)} is pinned at ${formatCell(spec.cell)}`,
  position: ({ only, never, fill, ...spec }) => {
    const rules = [
      only && `stands only ${place(only)}`,
      never && `never stands ${place(never)}`,
      fill && `fills every cell ${place(fill)}`,
    ];
    return `${selected(spec)} ${rules.filter(Boolean).join(", and ") || `stands ${MISSING}`}`;
  },
  mask: ({ area }) => `nothing is built ${place(area)}`,
  count: ({ min, max, per, ...spec }) =>
    joined(
      `${range(min, max)} of ${selected(spec)}`,
      spec.in && place(spec.in),
      per && `in each ${per === "region" ? per : `block of ${per.join(" × ")}`}`,
    ),
  run: ({ max, along, ...spec }) =>
    joined(`at most ${max} of ${selected(spec)} in a row`, along && `along ${either(along)}`),
  distance: ({ min, max, to, ...spec }) =>
    `each ${selected(spec)} is ${range(min, max)} cells from ${to ? `the nearest ${selected(to)}` : "the next"}`,
  placing: ({ forces, bans, at, within, ...spec }) =>
    joined(
      `each ${selected(spec)} ${bans ? `allows no ${selected(bans)}` : `needs ${selected(forces ?? {})}`}`,
      at && `at ${at.length === 1 ? `the offset ${formatCell(at[0])}` : counted(at.length, "offset")}`,
      within && "nearby",
      spec.in && place(spec.in),
    ),
  connected: (spec, kit) => network(spec, kit, "is connected"),
  loops: (spec, kit) => network(spec, kit, "is connected without dead ends"),
  "no-loops": (spec, kit) => network(spec, kit, "is free of loops"),
  path: ({ loop, min, max, from, to }) =>
    joined(
      `the road is one ${loop ? "loop" : "path"}`,
      (min ?? max) !== undefined && `of ${range(min, max)} cells`,
      from && `that starts ${place(from)}`,
      to && `${from ? "and" : "that"} ends ${place(to)}`,
    ),
  landscape: ({ style }) => joined("the ground is laid out as a landscape", style && `of the style ${style}`),
  symmetry: ({ kind }) => `the level is ${SYMMETRIES[kind]}`,
};

function sentenceOf(clause: string): string {
  return `${clause.charAt(0).toUpperCase()}${clause.slice(1)}${clause.endsWith(MISSING) ? "" : "."}`;
}

/** A kind that has no wording of its own is described by its settings. */
export function describeConstraint(kit: Kit, spec: ConstraintSpec): string {
  // TypeScript cannot tell that the entry for `spec.type` takes `spec`.
  const clause = CLAUSES[spec.type] as ((spec: ConstraintSpec, kit: Kit) => string) | undefined;
  if (clause) return sentenceOf(clause(spec, kit));
  const { type, ...settings } = spec;
  const words = Object.entries(settings).map(
    ([key, value]) =>
      `${key} ${Array.isArray(value) ? counted(value.length, "item") : JSON.stringify(value)}`,
  );
  return `${titled(type)}: ${words.join(", ")}.`;
}

export function describeRule({ place: placed, aligned, ...others }: RuleSpec): string {
  const where = Object.entries(others).map(
    ([key, names]) => `${labelOfKey(key).toLowerCase()} ${either(names)}`,
  );
  return sentenceOf(
    `${either(placed)} stands ${[...where, ...(aligned ? ["turned the same way"] : [])].join(", ") || "anywhere"}`,
  );
}

export function describePass({ name, rules = [], constraints = [] }: PassSpec): string {
  const by = [
    rules.length > 0 && counted(rules.length, "rule"),
    constraints.length > 0 && counted(constraints.length, "constraint"),
  ];
  return sentenceOf(
    joined(`adds ${name || MISSING}`, by.some(Boolean) && `by ${by.filter(Boolean).join(" and ")}`),
  );
}
