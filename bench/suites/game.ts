import { launchBrowser } from "../../test/editor/browser/launch-browser.ts";
import { type ServedSample, serveSample } from "../game/build-sample.ts";
import { type Visit, visit } from "../game/visit.ts";
import { median, printTable } from "../measure.ts";
import { buildRelease, buildToday } from "../release.ts";

const RUNS = 7;

const SAMPLES: Readonly<Record<string, (sample: string) => string>> = {
  "As it is, with a seed": (sample) => sample,
  "The saved level": (sample) => sample.replace(/, \{ seed: \d+ \}/, ""),
};

/** The README's sample, built with Vite and opened in Chromium, with the release and with today's code in turns. */
export async function run(): Promise<void> {
  const checkouts = [buildRelease(), buildToday()];
  const browser = await launchBrowser();
  const served: ServedSample[] = [];
  const rows: (string | number)[][] = [];
  try {
    for (const [name, edit] of Object.entries(SAMPLES)) {
      for (const checkout of checkouts) served.push(await serveSample(checkout, edit));
      const [release, today]: Visit[][] = [[], []];
      const [releaseUrl, todayUrl] = served.slice(-2).map(({ url }) => url);
      for (let turn = 0; turn < RUNS; turn++) {
        release.push(await visit(browser, releaseUrl));
        today.push(await visit(browser, todayUrl));
      }
      rows.push(
        [name, "release", ...describe(release, release)],
        [name, "today", ...describe(today, release)],
      );
    }
  } finally {
    await browser.close();
    for (const sample of served) await sample.close();
  }
  console.log(
    `The README's sample with empty caches, by the median of ${RUNS} visits. The level is shown when its first frame is`,
    "finished. Tasks are those of the main thread in Chromium's trace, whoever's code they run. Only the time inside",
    "WebGL's calls to create the context, to compile and link shaders, and to wait for that frame is taken off.\n",
  );
  printTable(
    [
      "Sample",
      "Version",
      "Level shown",
      "Of the release's",
      "Longest task",
      "With nothing taken off",
      "Most processor time in a task",
      "Draw calls",
    ],
    rows,
  );
}

function describe(visits: readonly Visit[], release: readonly Visit[]): (string | number)[] {
  const typical = (key: keyof Visit, of = visits): number => median(of.map((each) => each[key]));
  const inMs = (key: keyof Visit): string => `${Math.round(typical(key))} ms`;
  const share = (typical("shownMs") / typical("shownMs", release)).toFixed(2);
  return [
    inMs("shownMs"),
    share,
    inMs("longestTaskMs"),
    inMs("longestWholeTaskMs"),
    inMs("busiestTaskMs"),
    typical("calls"),
  ];
}
