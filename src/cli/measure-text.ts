import type { Report } from "../index.ts";
import { type BatchSummary, formatMeasure } from "../tools/index.ts";
import { columns, styled } from "./terminal.ts";

const RANGE_HEADING = "Ten professional maps";
const NO_FIGURE = "no figure";

/** A level's measures, each beside the professional range. */
export function measureLines({ measures = [] }: Report): string[] {
  const rows = measures.flatMap(({ label, measured, parts = [], professional, outside }) => [
    [`  ${label}`, measured, professional?.text ?? NO_FIGURE, outside ?? ""],
    ...parts.map((part) => [`    ${part.label}`, part.measured, "", ""]),
  ]);
  return table(["Measures", "This level", RANGE_HEADING, ""], rows);
}

/** The same for the levels of a batch. */
export function batchMeasureLines({ mapMeasures = [] }: BatchSummary): string[] {
  const rows = mapMeasures.map(({ label, unit, spread, professional, measured, inside }) => [
    `  ${label}`,
    spread ? formatMeasure([spread.median], unit) : "not measured",
    spread ? formatMeasure([spread.min, spread.max], unit) : "",
    professional ? formatMeasure([professional.min, professional.max], unit) : NO_FIGURE,
    professional && inside < measured ? `${measured - inside} of ${measured} outside` : "",
  ]);
  return table(["Measures", "Median", "These levels", RANGE_HEADING, ""], rows);
}

/** A row is highlighted if its last column has a remark. */
function table(heading: readonly string[], rows: readonly (readonly string[])[]): string[] {
  if (rows.length === 0) return [];
  const [first, ...lines] = columns([heading, ...rows]);
  return [first, ...lines.map((line, row) => (rows[row].at(-1) ? styled("yellow", line) : line))];
}
