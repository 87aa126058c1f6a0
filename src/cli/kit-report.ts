import {
  type Diagnosis,
  type InventoryText,
  type KitSummary,
  UNPLACEABLE_CAUSES,
  type Unplaceable,
} from "../tools/index.ts";
import { columns, printable } from "./terminal.ts";

/** How many lines a list gets without `--all`. */
const MODULES_SHOWN = 60;
const FINDINGS_SHOWN = 10;
const MODELS_SHOWN = 4;
/** Even with `--all`. */
const MAX_GAPS = 3;

/** What `levelwave kit` prints. */
export function kitReport(
  kit: KitSummary,
  inventory: InventoryText | undefined,
  { all, out }: { all?: boolean; out?: string },
): string[] {
  const section = (title: string, lines: readonly string[], limit = FINDINGS_SHOWN): string[] => {
    if (lines.length === 0) return [];
    const shown = all ? lines : lines.slice(0, limit);
    const more = shown.length < lines.length ? [`… and ${lines.length - shown.length} more (--all)`] : [];
    return ["", title, ...[...shown, ...more].map((line) => `  ${line}`)];
  };
  const isParts = kit.analysis?.inventory?.kind === "parts";
  const props = kit.modules.flatMap(({ name, prop }) => (prop ? [[name, prop.place, prop.theme ?? ""]] : []));
  const modules = kit.modules.filter(({ prop }) => !prop);
  const variants = modules.reduce((sum, module) => sum + module.variants, 0);
  const findings = Object.entries(findingsByTitle(kit.diagnosis)).flatMap(([title, lines]) =>
    section(title, lines),
  );
  return [
    ...(inventory ? inventoryLines(kit.name, inventory, all) : []),
    `${kit.name}: ${modules.length} modules, ${variants} variants, ${kit.fits.length} pairs of sockets that fit`,
    ...section("Settings", columns(settingRows(kit))),
    // Composed modules are the same for every kit of parts.
    ...(isParts && !all ? [] : section("Modules", columns(moduleRows(modules)), MODULES_SHOWN + 1)),
    ...(all ? section("Props, their places and their themes", columns(props)) : []),
    ...(findings.length > 0 ? findings : ["", "Every module can be placed, and every socket has a partner."]),
    ...(out === undefined ? [] : ["", `Wrote ${out}.`]),
  ].map(printable);
}

function inventoryLines(name: string, { kind, roles, notes }: InventoryText, all = false): string[] {
  const rows = roles.map(({ role, models }) => {
    const more = all || models.length <= MODELS_SHOWN ? [] : ["…"];
    const shown = [...models.slice(0, all ? undefined : MODELS_SHOWN), ...more];
    return [`  ${role === "none" ? "unused" : role}`, String(models.length), shown.join(", ")];
  });
  const { role, models } = roles[roles.length - 1];
  const example = JSON.stringify({ roles: { [models[0]]: role === "none" ? "prop" : "none" } });
  return [
    `${name}: ${kind}`,
    ...columns(rows),
    ...notes,
    `To change a role, write a kit.json beside the models: ${example}`,
    "",
  ];
}

function settingRows({ cellSize, agent, analysis, modules }: KitSummary): string[][] {
  const row = (title: string, value: string, setting: string, flag = setting): string[] => [
    title,
    value,
    analysis?.guessed.some((guess) => guess === setting) ? `guessed; override with --${flag}` : "",
  ];
  const rows = [
    row("cell", `${cellSize.join(" × ")} m`, "cellSize", "cell-size"),
    row(
      "agent",
      [
        `radius ${agent.radius} m, height ${agent.height} m, climb ${agent.climb} m, slope ${agent.slope}°`,
        ...(agent.drop ? [`drop ${agent.drop} m`] : []),
        ...(agent.jump ? [`jump ${agent.jump} m`] : []),
      ].join(", "),
      "agent",
    ),
  ];
  if (!analysis) return rows;
  const { pivot, scale, up = "y", layout, matching, rise } = analysis;
  // Parts are posed one by one, and their sockets are stated.
  if (analysis.inventory?.kind === "parts")
    return [rows[0], row("scale", `1 unit is ${scale} m`, "scale"), rows[1]];
  const tolerance = `within ${Number((matching.tolerance * 100).toPrecision(3))}% of a cell`;
  return [
    rows[0],
    row("pivot", `the floor's centre is at ${pivot.join(", ")}`, "pivot"),
    row("scale", `1 unit is ${scale} m`, "scale"),
    row("up", `+${up} in the files`, "up"),
    row("layout", layout, "layout"),
    row(
      "matching",
      `${matching.method}, ${tolerance}, ${matching.colour ? "with" : "without"} colour`,
      "method",
    ),
    rows[1],
    ...(rise
      ? [
          [
            "raised",
            `${modules.filter(({ raisedFrom }) => raisedFrom).length} copies of tiles, in steps of ${rise} m`,
            "--no-raise leaves them out",
          ],
        ]
      : []),
  ];
}

function moduleRows(modules: KitSummary["modules"]): string[][] {
  const rows = modules.map(({ name, sockets, variants, weight, tags, cells }) => [
    name,
    ...Object.values(sockets),
    String(variants),
    String(weight),
    [...(cells ? [`${cells.length} cells`] : []), ...tags].join(", "),
  ]);
  return [["name", ...Object.keys(modules[0].sockets), "variants", "weight", ""], ...rows];
}

function findingsByTitle({
  unplaceable,
  islands,
  unmatched,
  nearMisses,
  oneWay,
  gaps,
}: Diagnosis): Record<string, string[]> {
  const describe = ({ module, face, socket, cause }: Unplaceable): string =>
    `${module}: its ${face} face (${socket}) ${UNPLACEABLE_CAUSES[cause]}`;
  return {
    "Modules that can never be placed": unplaceable.filter(({ exceptAtEdge }) => !exceptAtEdge).map(describe),
    "Modules that can never be placed away from the level's edge": unplaceable
      .filter(({ exceptAtEdge }) => exceptAtEdge)
      .map(describe),
    "Groups of modules that never meet the rest": islands.map((names) => names.join(", ")),
    "Sockets with no partner": unmatched.map(
      ({ socket, faces: [{ module, face }, ...others] }) =>
        `${socket}: on ${module} ${face}${others.length > 0 ? ` and ${others.length} more` : ""}`,
    ),
    'Near misses, each with what joins it under "overrides"': nearMisses.map(
      ({ sockets, differsIn, distance, override }) =>
        `${sockets.join(" and ")} ${differsIn === "shape" ? `are ${distance} m apart` : "differ in colour"}: "allow": ${JSON.stringify(override.allow)}`,
    ),
    "Pairs listed in one direction only": oneWay.map(
      ([from, to]) => `${from} lists ${to}, but ${to} does not list ${from}`,
    ),
    "Neighbours that most often leave no module to put between them": gaps
      .slice(0, MAX_GAPS)
      .map(({ neighbours, share }) => {
        const around = Object.entries(neighbours).map(([face, socket]) => `${socket} at ${face}`);
        return `${around.join(", ")} (${Math.round(share * 100)}% of dead ends)`;
      }),
  };
}
