import type { Report } from "../index.ts";
import { formatCell } from "../tools/index.ts";
import { measureLines } from "./measure-text.ts";
import { columns, printable, statusMark, styled, warningMark } from "./terminal.ts";

/** Longer lists are cut short. `--json` prints them whole. */
const MAX_LINES = 12;

export function reportLines(report: Report): string[] {
  const { counts, paths, requirements, faults, fallbackCells } = report;
  const { spawns, objectives, chokes } = counts;
  const pathRows = paths.map((path) => [
    `  ${path.from ?? formatCell(path.spawn)} → ${path.to ?? formatCell(path.objective)}`,
    path.length === null ? "no path" : `${path.length.toFixed(1)} m`,
    path.complete
      ? `through ${path.chokes.map(formatCell).join(", ") || "no choke"}`
      : (path.obstacle?.message ?? ""),
  ]);
  const complete = `${paths.filter((path) => path.complete).length} of ${paths.length} paths are complete`;
  const tooMany = spawns * objectives > paths.length ? "; too many pairs to walk" : "";
  const verdictRows = columns(
    requirements.map(({ name, measured, wanted }) => [name, measured, `wanted: ${wanted}`]),
  );

  const sections = [
    warningLines({ ...report, warnings: report.warnings.filter(({ debris }) => !debris) }),
    roomLines(report),
    spawns + objectives + chokes === 0
      ? []
      : [
          `Spawns: ${spawns}, objectives: ${objectives}, chokes: ${chokes}${paths.length > 0 ? `; ${complete}` : tooMany}`,
          ...shortened(columns(pathRows)),
        ],
    requirements.flatMap(({ ok, cells, obstacles = [] }, index) => [
      `${statusMark(ok)} ${verdictRows[index]}`,
      ...obstacles.map(({ message }) => `    ${printable(message)}`),
      ...(ok || cells.length === 0 ? [] : [styled("dim", `    at ${listOfCells(cells)}`)]),
    ]),
    measureLines(report),
    shortened(
      faults
        .filter(({ debris }) => !debris)
        .map(({ message }) => `${statusMark(false)} ${printable(message)}`),
    ),
    fallbackCells.length === 0
      ? []
      : [`Fallback cells (${fallbackCells.length}): ${listOfCells(fallbackCells)}`],
  ];
  return sections.flatMap((lines) => (lines.length > 0 ? ["", ...lines] : []));
}

/** What says that the level is debris. It goes above the heading, and `reportLines` leaves it out. */
export function debrisLines({ warnings, faults }: Report): string[] {
  const mark = faults.some(({ debris }) => debris) ? statusMark(false) : warningMark();
  return warnings.flatMap(({ debris, message }) => (debris ? [`${mark} ${printable(message)}`, ""] : []));
}

function roomLines({ rooms, markers }: Report): string[] {
  // The line about paths counts these tags already.
  const hasOtherTags = markers.some(({ tag }) => !["spawn", "objective", "choke"].includes(tag));
  if (rooms.length === 0 && !hasOtherTags) return [];
  const counts = new Map<string, number>();
  for (const { tag } of markers) counts.set(tag, (counts.get(tag) ?? 0) + 1);
  const tags = [...counts].map(([tag, count]) => `${tag} ${count}`);
  const listed = [...tags.slice(0, MAX_LINES), ...(tags.length > MAX_LINES ? ["…"] : [])].join(", ");
  const start = rooms.length > 0 ? `Rooms: ${rooms.length}, markers` : "Markers";
  return [printable(`${start}: ${markers.length}${listed && ` (${listed})`}`)];
}

export function warningLines({ warnings }: Report): readonly string[] {
  return shortened(warnings.map(({ message }) => `${warningMark()} ${printable(message)}`));
}

/** The report for `--json`, without the points and lines that are only for drawing. */
export function reportJson(report: Report): object {
  return {
    ...report,
    paths: report.paths.map(({ points: _, ...path }) => path),
    requirements: report.requirements.map(({ lines: _, ...verdict }) => verdict),
    measures: report.measures?.map(({ lines: _, ...measure }) => measure),
  };
}

export function shortened(lines: readonly string[]): readonly string[] {
  return lines.length > MAX_LINES
    ? [...lines.slice(0, MAX_LINES), `  and ${lines.length - MAX_LINES} more (see --json)`]
    : lines;
}

function listOfCells(cells: Report["fallbackCells"]): string {
  return cells.slice(0, MAX_LINES).map(formatCell).join(" ") + (cells.length > MAX_LINES ? " …" : "");
}
