import { type Markup, markup } from "../markup.ts";

export const REPORT_STYLE: Markup = markup`
:root { color-scheme: dark; --page: #12151c; --panel: #1b1f29; --well: #0e1016; --line: #2b3140; --text: #e9ecf2;
  --soft: #98a1b3; --good: #3ddc97; --bad: #ff6b6b; --outside: #f2c14e; --accent: #6aa9ff }
@media (prefers-color-scheme: light), print {
  :root { color-scheme: light; --page: #f4f5f8; --panel: #fff; --well: #eceef3; --line: #dde1ea; --text: #1a1e28;
    --soft: #626c80; --good: #0b8a55; --bad: #d23434; --outside: #a86500; --accent: #2f74e0 }
}
* { box-sizing: border-box; margin: 0 }
body { max-width: 1280px; margin: auto; padding: 40px 28px 64px; background: var(--page); color: var(--text);
  font: 15px/1.45 Inter, system-ui, "Segoe UI", Helvetica, Arial, sans-serif; font-variant-numeric: tabular-nums;
  overflow-wrap: anywhere }
h1 { font-size: 34px; letter-spacing: -0.02em; line-height: 1.2 }
h2 { font-size: 18px; margin-bottom: 12px }
section { margin-top: 36px }
small, .note, header p, figcaption span, .axis, thead, .legend, article p, .wanted { color: var(--soft) }
.brand { color: var(--accent); font-size: 12px; font-weight: 700; letter-spacing: 0.12em; text-transform: uppercase }
.panel { background: var(--panel); border: 1px solid var(--line); border-radius: 12px; padding: 16px 18px }
.row { display: grid; gap: 14px; grid-template-columns: repeat(auto-fit, minmax(230px, 1fr)) }
.headline b { display: block; font-size: 30px; letter-spacing: -0.02em }
.good { color: var(--good) }
.bad { color: var(--bad) }
.outside { color: var(--outside) }

table { width: 100%; border-collapse: collapse; overflow-wrap: normal }
.panel:has(table) { overflow-x: auto; padding-block: 8px }
th, td { padding: 7px 0 7px 18px; text-align: right; white-space: nowrap }
th:first-child { padding-left: 0; text-align: left }
thead th { font-weight: 400 }
tbody tr + tr { border-top: 1px solid var(--line) }
:is(td, th).wanted { text-align: left; white-space: normal }
td.rate { width: 32%; min-width: 100px }
.rate div { height: 8px; border-radius: 4px; background: color-mix(in srgb, var(--bad) 45%, transparent); overflow: hidden }
.rate i { display: block; height: 100%; background: var(--good) }
td.range { width: 22%; min-width: 100px }
.range div { position: relative; height: 14px }
.range div * { position: absolute }
.range i { inset-block: 0; border-radius: 4px; background: color-mix(in srgb, var(--good) 28%, transparent) }
.range u { top: 6px; height: 2px; background: var(--accent) }
.range b { top: 2px; width: 10px; height: 10px; margin-left: -5px; border-radius: 50%; background: var(--accent) }
.panel + .note { margin-top: 8px; font-size: 13px }
summary { cursor: pointer; font-size: 18px; font-weight: 700; margin-bottom: 12px }

figcaption, .axis { display: flex; flex-wrap: wrap; justify-content: space-between; gap: 0 12px }
figure svg { display: block; width: 100%; margin-top: 12px }
.times svg { fill: var(--accent); border-bottom: 1px solid var(--line) }
.axis { font-size: 13px; margin-top: 4px }
.heat svg { max-height: 380px }
.heat b { text-transform: capitalize }
.heat .ground { fill: var(--well) }
.heat path { stroke: var(--panel); stroke-width: 0.07 }

.bar { display: flex; flex-wrap: wrap; align-items: center; gap: 8px 20px; margin-bottom: 12px }
.bar h2 { margin: 0 }
.legend { display: flex; flex-wrap: wrap; gap: 0 16px; margin-right: auto; font-size: 13px }
.legend i { display: inline-block; width: 10px; height: 10px; margin-right: 6px; background: currentColor }
.legend .disc { border-radius: 50% }
.legend .diamond { transform: rotate(45deg) scale(0.9) }
.legend .brackets { background: none; border: 2px solid }
select, button { font: inherit; color: inherit; background: var(--panel); border: 1px solid var(--line); border-radius: 8px; padding: 5px 10px }
#gallery { display: grid; gap: 14px; grid-template-columns: repeat(auto-fill, minmax(220px, 1fr)) }
#gallery:has(.figures) { grid-template-columns: repeat(auto-fill, minmax(min(360px, 100%), 1fr)) }
#gallery:empty::after { content: "None."; color: var(--soft) }
#gallery article { background: var(--panel); border: 1px solid var(--line); border-radius: 12px; overflow: hidden; cursor: zoom-in }
#gallery article:hover, #gallery article:focus-visible { border-color: var(--accent); outline: none }
#gallery .details, .value:empty, .ok .value:not(:empty) + .brief, dialog .brief, dialog .figures { display: none }
article img { display: block; width: 100%; max-height: 80vh; object-fit: contain }
article > div { padding: 10px 12px }
article h3 { display: flex; justify-content: space-between; gap: 12px; font-size: 15px }
article h3 span { font-size: 13px; font-weight: 500; color: var(--good) }
.failed h3 span { color: var(--bad) }
article p { font-size: 13px }
.figures { display: grid; grid-template-columns: 1fr auto auto; gap: 0 10px; margin-top: 6px; font-size: 12px }
.figures dt { color: var(--soft) }
.figures dd { text-align: right; white-space: nowrap }
.measures { margin-top: 10px; font-size: 13px }
.measures :is(th, td) { padding-block: 4px; text-align: left; vertical-align: top }
.measures td:not(.wanted) { white-space: normal }
.measures .wanted { white-space: nowrap }
.measures small { display: block }

dialog { margin: auto; padding: 0; width: min(1080px, 94vw); background: var(--panel); color: inherit; border: 1px solid var(--line); border-radius: 14px }
dialog::backdrop { background: #000b }
dialog article { display: flex; flex-wrap: wrap; align-items: start; outline: none }
dialog article img { position: sticky; top: 0; flex: 3 1 380px; width: 0 }
dialog article > div { flex: 2 1 280px; padding: 20px 24px }
dialog article > div:has(.measures) { flex-basis: 520px }
dialog h3 { font-size: 22px; align-items: baseline }
dialog ul { list-style: none; padding: 0; margin: 14px 0 }
dialog li { padding: 6px 0 6px 22px; border-top: 1px solid var(--line); font-size: 14px }
dialog li small { display: block }
dialog li::before { content: "✓"; color: var(--good); float: left; margin-left: -22px }
dialog li.unmet::before { content: "✗"; color: var(--bad) }
`;
