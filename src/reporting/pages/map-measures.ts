import { formatMeasure, type MapMeasure } from "../../verify/map-measures/map-measure.ts";
import type { BatchSummary, MeasureSummary } from "../batch/summary.ts";
import { type Markup, markup } from "../markup.ts";
import { formatNumber } from "./format.ts";

const NO_FIGURE = "no figure";
/** The share of a range chart that stays empty at each end. */
const CHART_MARGIN = 0.03;

/** The report's section that sets the batch beside the professional maps. */
export function professionalTable({ mapMeasures = [] }: BatchSummary): Markup {
  const rows = mapMeasures.map((summary) => {
    const { label, unit, spread, professional, measured, inside } = summary;
    const values = [spread?.min, spread?.median, spread?.max].map((value) => {
      const text = value === undefined ? "" : formatMeasure([value], unit);
      return markup`<td>${text}</td>`;
    });
    return markup`<tr><th>${label}</th>${values}<td class="range">${rangeChart(summary)}</td>
<td class="wanted">${professional?.text ?? NO_FIGURE}</td>
<td class="${inside < measured ? "outside" : ""}">${professional !== null && `${formatNumber(inside)} of ${formatNumber(measured)}`}</td></tr>`;
  });
  return markup`<section><h2>Beside professional maps</h2><div class="panel"><table>
<thead><tr><th>Measure</th><th>Least</th><th>Median</th><th>Most</th><th></th><th class="wanted">Ten professional maps</th><th>Inside</th></tr></thead>
<tbody>${rows}</tbody></table></div>
<p class="note">The band is the professional range. The line runs from these levels' least to their most, with a dot at the median. A level outside a range does not fail.</p></section>`;
}

function rangeChart({ spread, professional }: MeasureSummary): Markup | undefined {
  if (!spread || !professional) return undefined;
  const [low, high] = [Math.min(spread.min, professional.min), Math.max(spread.max, professional.max)];
  const at = (value: number): number =>
    CHART_MARGIN + ((1 - 2 * CHART_MARGIN) * (value - low)) / (high - low);
  const between = (from: number, to: number): string =>
    `left:${(100 * at(from)).toFixed(1)}%;right:${(100 - 100 * at(to)).toFixed(1)}%`;
  return markup`<div><i style="${between(professional.min, professional.max)}"></i><u style="${between(spread.min, spread.max)}"></u><b style="${between(spread.median, spread.median)}"></b></div>`;
}

/** One level's measures, for its enlarged card. */
export function measureList(measures: readonly MapMeasure[]): Markup {
  const rows = measures.map(
    ({ label, measured, parts = [], professional, outside }) => markup`<tr><th>${label}</th>
<td><span class="${outside ? "outside" : ""}">${measured}${outside !== null && ` (${outside})`}</span>${parts.map((part) => markup`<small>${part.label}: ${part.measured}</small>`)}</td>
<td class="wanted">${professional?.text ?? NO_FIGURE}</td></tr>`,
  );
  return markup`<table class="measures"><thead><tr><th>Measure</th><th>This level</th><th>Professional</th></tr></thead><tbody>${rows}</tbody></table>`;
}

/** One level's measures in short, for its card in the gallery. */
export function measureBrief(measures: readonly MapMeasure[]): Markup {
  const rows = measures.map(({ label, unit, value, professional, outside }) => {
    const range = professional && formatMeasure([professional.min, professional.max], unit);
    const arrow = outside !== null && (outside === "above" ? "▲ " : "▼ ");
    return markup`<dt>${label}</dt><dd class="${outside ? "outside" : ""}">${arrow}${value === null ? "none" : formatMeasure([value], unit)}</dd><dd class="wanted">${range ?? NO_FIGURE}</dd>`;
  });
  return markup`<dl class="figures"><dt></dt><dd></dd><dd class="wanted">Professional</dd>${rows}</dl>`;
}
