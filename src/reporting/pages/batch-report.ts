import type { LevelCells } from "../../level/cells.ts";
import type { Vec3 } from "../../topology/space.ts";
import { counted } from "../../util/wording.ts";
import type { SeedRun } from "../batch/seed-run.ts";
import { describeSizes, enclosingSize } from "../batch/sizes.ts";
import { type BatchSummary, summariseBatch } from "../batch/summary.ts";
import { type Markup, markup } from "../markup.ts";
import { heatChart, timeChart } from "./charts.ts";
import { formatDuration, formatNumber, formatPercentage } from "./format.ts";
import { GALLERY_SCRIPT, gallery } from "./gallery.ts";
import { professionalTable } from "./map-measures.ts";
import { REPORT_STYLE } from "./report-style.ts";

export interface BatchReport {
  readonly title: string;
  /** The scene's size. Where the runs give sizes of their own, those are used. */
  readonly size: Vec3;
  /** The kit and the topology, to draw heat maps of cells that are not square. */
  readonly space?: LevelCells;
  readonly runs: readonly SeedRun[];
  /** Each seed's top-down view, as PNG or JPEG. */
  readonly pictures?: ReadonlyMap<number, Uint8Array>;
  /** Shown under the title: how the batch was run, or that it was cut short. */
  readonly notes?: readonly string[];
}

/** One HTML page that needs no other file and no network. */
export function writeBatchReport({
  title,
  size,
  space,
  runs,
  pictures = new Map(),
  notes = [],
}: BatchReport): string {
  const summary = summariseBatch(runs);
  const { heatMaps, measures } = summary;
  const ground = enclosingSize(runs) ?? size;
  const facts = [`${describeSizes(runs) ?? size.join("×")} cells`, counted(runs.length, "seed"), ...notes];
  const body = runs.length > 0 && [
    headlines(summary),
    summary.requirements.length > 0 && passRates(summary),
    summary.mapMeasures && professionalTable(summary),
    heatMaps.length > 0 &&
      markup`<section><h2>Where things stand</h2><div class="row">${heatMaps.map((map) => heatChart(map, ground, space && { ...space, size: ground }))}</div></section>`,
    markup`<section><h2>Timings</h2><div class="row">
${timeChart(
  "Solving",
  runs.map(({ solveMs }) => solveMs),
  measures.solve_ms,
)}
${timeChart(
  "Checking",
  runs.map(({ checkMs }) => checkMs),
  measures.check_ms,
)}</div></section>`,
    measureTable(summary),
    gallery(runs, summary, pictures),
    markup`<script>${GALLERY_SCRIPT}</script>`,
  ];
  return markup`<!doctype html>
<html lang="en"><head><meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title}: Levelwave batch</title><style>${REPORT_STYLE}</style></head>
<body><header><div class="brand">Levelwave batch</div><h1>${title}</h1><p>${facts.join(" · ")}</p></header>
${body}
</body></html>
`.source;
}

function headlines({ seeds, passed, levels, distinct, measures }: BatchSummary): Markup {
  const headline = (value: string, caption: string, tone = ""): Markup =>
    markup`<div class="panel headline"><b class="${tone}">${value}</b><small>${caption}</small></div>`;
  return markup`<section class="row">${[
    headline(
      formatPercentage(passed, seeds),
      `${formatNumber(passed)} of ${formatNumber(seeds)} seeds pass`,
      passed === seeds ? "good" : "bad",
    ),
    headline(formatNumber(distinct), `different, of ${formatNumber(levels)} levels found`),
    headline(formatDuration(measures.solve_ms.median), "median time to solve"),
    headline(formatDuration(measures.check_ms.median), "median time to check"),
  ]}</section>`;
}

function passRates({ requirements, seeds }: BatchSummary): Markup {
  const rows = requirements.map(
    ({ name, wanted, passed }) => markup`<tr><th>${name}</th><td class="wanted">${wanted}</td>
<td class="rate"><div><i style="width:${formatPercentage(passed, seeds)}"></i></div></td>
<td class="${passed === seeds ? "good" : "bad"}">${formatNumber(passed)} of ${formatNumber(seeds)}</td></tr>`,
  );
  return markup`<section><h2>Requirements</h2><div class="panel"><table>${rows}</table></div></section>`;
}

function measureTable({ measures }: BatchSummary): Markup {
  const rows = Object.entries(measures).map(
    ([name, { min, median, mean, p95, max }]) =>
      markup`<tr><th>${name}</th>${[min, median, mean, p95, max].map((value) => markup`<td>${formatNumber(value)}</td>`)}</tr>`,
  );
  return markup`<section><details><summary>All measures</summary><div class="panel"><table>
<thead><tr><th>Column of runs.csv</th><th>Least</th><th>Median</th><th>Mean</th><th>95th percentile</th><th>Most</th></tr></thead>
<tbody>${rows}</tbody></table></div></details></section>`;
}
