import { toDataUrl } from "../../io/files/bytes.ts";
import { imageTypeOf } from "../../io/images/image.ts";
import { allMeasuresOf, type SeedRun } from "../batch/seed-run.ts";
import type { BatchSummary } from "../batch/summary.ts";
import { type Markup, markup } from "../markup.ts";
import { MARKS } from "../top-down/draw-markers.ts";
import { colourOf } from "./charts.ts";
import { formatDuration, formatNumber } from "./format.ts";
import { measureBrief, measureList } from "./map-measures.ts";

/** The most seeds that a gallery shows, so that a browser copes. Of more, those that fail are kept first. */
export const MAX_CARDS = 1000;

const STATUS_WORDS = {
  done: "passes",
  unmet: "falls short",
  impossible: "no level exists",
  "out-of-budget": "out of budget",
} as const;

/** The report's section with a card for each seed, which can be sorted by any measure that varies. */
export function gallery(
  runs: readonly SeedRun[],
  summary: BatchSummary,
  pictures: ReadonlyMap<number, Uint8Array>,
): Markup {
  const varied = Object.entries(summary.measures).flatMap(([name, { min, max }]) =>
    min < max ? [name] : [],
  );
  const shown = runs
    .toSorted((a, b) => Number(a.ok) - Number(b.ok))
    .slice(0, MAX_CARDS)
    .sort((a, b) => a.seed - b.seed);
  const legend = summary.heatMaps.map(
    ({ tag }) =>
      markup`<span><i class="${MARKS[tag].shape}" style="color:${colourOf(tag)}"></i>${tag}</span>`,
  );
  return markup`<section><div class="bar"><h2>Levels</h2><div class="legend">${legend}</div>
<label>Sort by <select id="order" autocomplete="off">${["seed", ...varied].map((name) => markup`<option>${name}</option>`)}</select></label>
<label><input type="checkbox" id="descending" autocomplete="off"> Largest first</label>
<label><input type="checkbox" id="failing" autocomplete="off"> Only failures</label></div>
${shown.length < runs.length && markup`<p class="note">${formatNumber(shown.length)} of ${formatNumber(runs.length)} seeds are shown. runs.csv has them all.</p>`}
<div id="gallery">${shown.map((run) => card(run, varied, pictures.get(run.seed)))}</div>
<dialog aria-label="One level"></dialog></section>`;
}

function card(run: SeedRun, sortable: readonly string[], picture: Uint8Array | undefined): Markup {
  const { seed, ok, status, requirements, mapMeasures, message } = run;
  const measures = allMeasuresOf(run);
  const values = [seed, ...sortable.map((name) => measures.get(name) ?? null)];
  const unmet = requirements.filter(({ ok }) => !ok).map(({ name }) => name);
  const verdicts = requirements.map(
    ({ name, ok, measured, wanted }) =>
      markup`<li class="${ok ? "met" : "unmet"}"><b>${name}</b> ${measured}${!ok && markup`<small>wanted: ${wanted}</small>`}</li>`,
  );
  return markup`<article tabindex="0" class="${ok ? "ok" : "failed"}" data-values="${JSON.stringify(values)}">
${picture && markup`<img alt="Seed ${seed} from above" src="${toDataUrl(picture, imageTypeOf(picture))}">`}
<div><h3>Seed ${seed}<span>${STATUS_WORDS[status]}</span></h3>
<p class="value"></p><p class="brief">${unmet.join(", ") || message || `solved in ${formatDuration(run.solveMs)}`}</p>${mapMeasures && measureBrief(mapMeasures)}
<div class="details"><p>Solved in ${formatDuration(run.solveMs)}, checked in ${formatDuration(run.checkMs)}.</p>${message && markup`<p>${message}</p>`}${mapMeasures && measureList(mapMeasures)}<ul>${verdicts}</ul>
<form method="dialog"><button>Close</button> <small>← and → go through the levels</small></form></div></div></article>
`;
}

/** Sorts, filters and enlarges the cards. The page is still readable without scripts. */
export const GALLERY_SCRIPT: Markup = markup`
const [gallery, order, descending, failing] = ["gallery", "order", "descending", "failing"].map((id) => document.getElementById(id));
const dialog = document.querySelector("dialog");
const cards = [...gallery.children].map((card) => ({ card, values: JSON.parse(card.dataset.values) }));
let open;

function arrange() {
  const key = order.selectedIndex;
  const rank = ({ values }) => (values[key] === null ? Number.MAX_VALUE : descending.checked ? -values[key] : values[key]);
  const shown = cards.filter(({ card }) => !failing.checked || card.className === "failed");
  for (const { card, values } of shown) {
    const value = values[key]?.toLocaleString("en", { maximumFractionDigits: 2 }) ?? "none";
    card.querySelector(".value").textContent = key > 0 ? order.value + ": " + value : "";
  }
  gallery.replaceChildren(...shown.sort((a, b) => rank(a) - rank(b)).map(({ card }) => card));
}

function enlarge(card) {
  if (!card) return;
  open = card;
  dialog.replaceChildren(card.cloneNode(true));
  if (!dialog.open) dialog.showModal();
}

for (const control of [order, descending, failing]) control.onchange = arrange;
gallery.onclick = ({ target }) => enlarge(target.closest("article"));
gallery.onkeydown = ({ key, target }) => void (key === "Enter" && enlarge(target.closest("article")));
dialog.onclick = ({ target }) => void (target === dialog && dialog.close());
onkeydown = ({ key }) => {
  if (dialog.open) enlarge({ ArrowLeft: open.previousElementSibling, ArrowRight: open.nextElementSibling }[key]);
};
`;
