import type { Report } from "../index.ts";
import { formatCell } from "../tools/index.ts";
import { columns, plain, styled, tick } from "./terminal.ts";

/** A terminal is for reading; `--json` has everything. */
const MOST_LINES = 12;

export function reportLines({ counts, paths, requirements, faults, fallbackCells }: Report): string[] {
  const { spawns, objectives, chokes } = counts;
  const pathRows = paths.map((path) => [
    `  ${formatCell(path.spawn)} → ${formatCell(path.objective)}`,
    path.length === null ? "no path" : `${path.length.toFixed(1)} m`,
    path.complete ? `through ${path.chokes.map(formatCell).join(", ") || "no choke"}` : "",
  ]);
  const complete = `${paths.filter((path) => path.complete).length} of ${paths.length} paths are complete`;
  const tooMany = spawns * objectives > paths.length ? "; too many pairs to walk" : "";
  const verdictRows = columns(
    requirements.map(({ name, measured, wanted }) => [name, measured, `wanted: ${wanted}`]),
  );

  const sections = [
    spawns + objectives + chokes === 0
      ? []
      : [
          `Spawns: ${spawns}, objectives: ${objectives}, chokes: ${chokes}${paths.length > 0 ? `; ${complete}` : tooMany}`,
          ...shortened(columns(pathRows)),
        ],
    requirements.flatMap(({ ok, cells }, index) => [
      `${tick(ok)} ${verdictRows[index]}`,
      ...(ok || cells.length === 0 ? [] : [styled("dim", `    at ${listOfCells(cells)}`)]),
    ]),
    shortened(faults.map(({ message }) => `${tick(false)} ${plain(message)}`)),
    fallbackCells.length === 0
      ? []
      : [`Fallback cells (${fallbackCells.length}): ${listOfCells(fallbackCells)}`],
  ];
  return sections.flatMap((lines) => (lines.length > 0 ? ["", ...lines] : []));
}

/** The report for scripts, without what is only there to be drawn. */
export function reportJson(report: Report): object {
  return {
    ...report,
    paths: report.paths.map(({ points: _, ...path }) => path),
    requirements: report.requirements.map(({ lines: _, ...verdict }) => verdict),
  };
}

export function shortened(lines: readonly string[]): readonly string[] {
  return lines.length > MOST_LINES
    ? [...lines.slice(0, MOST_LINES), `  and ${lines.length - MOST_LINES} more (see --json)`]
    : lines;
}

function listOfCells(cells: Report["fallbackCells"]): string {
  return cells.slice(0, MOST_LINES).map(formatCell).join(" ") + (cells.length > MOST_LINES ? " …" : "");
}
