import { formatCell } from "../topology/space.ts";
import { sentence } from "../util/wording.ts";
import type { Report, Verdict } from "../verify/report.ts";
import { type Markup, markup } from "./markup.ts";

/** What checking one scene file found. Plain JSON. */
export interface SceneCheck {
  readonly file: string;
  readonly ok: boolean;
  /** A sentence for each thing that is wrong. Empty if and only if it is `ok`. */
  readonly problems: readonly string[];
  /** None if the file could not be checked, and then `problems` says why. */
  readonly report?: Report;
  readonly checkMs: number;
}

interface TestCase {
  readonly name: string;
  readonly outcome?: "failure" | "error";
  readonly lines: readonly string[];
}

const MAX_CELLS_NAMED = 12;

/** A sentence on a requirement that is not met: what was measured, what was wanted, and where. */
export function describeUnmet({ name, measured, wanted, cells, obstacles = [] }: Verdict): string {
  const named = cells.slice(0, MAX_CELLS_NAMED).map(formatCell).join(" ");
  const where = cells.length > 0 ? ` See ${named}${cells.length > MAX_CELLS_NAMED ? " and more" : ""}.` : "";
  const why = obstacles.map(({ message }) => ` ${sentence(message)}`).join("");
  return `${name}: ${measured}; wanted ${wanted}.${why}${where}`;
}

/** JUnit XML: a suite for each file, with a test for the rules and one for each requirement. */
export function writeJunit(checks: readonly SceneCheck[]): string {
  const suites = checks.map((check) => ({ ...check, cases: casesOf(check) }));
  const totalMs = checks.reduce((sum, { checkMs }) => sum + checkMs, 0);
  const body = suites.map(
    ({ file, cases, checkMs }) => markup`  <testsuite name="${file}" ${totals(cases, checkMs)}>
${cases.map((test) => testCase(test, file))}  </testsuite>
`,
  );
  return markup`<?xml version="1.0" encoding="UTF-8"?>
<testsuites name="levelwave" ${totals(
    suites.flatMap(({ cases }) => cases),
    totalMs,
  )}>
${body}</testsuites>
`.source;
}

function casesOf({ report, problems }: SceneCheck): TestCase[] {
  if (!report) return [{ name: "the file opens", outcome: "error", lines: problems }];
  const faults = report.faults.map(({ message }) => message);
  return [
    { name: "rules and constraints", outcome: faults.length > 0 ? "failure" : undefined, lines: faults },
    ...report.requirements.map((verdict): TestCase => {
      const { name, ok } = verdict;
      return ok ? { name, lines: [] } : { name, outcome: "failure", lines: [describeUnmet(verdict)] };
    }),
  ];
}

function totals(cases: readonly TestCase[], ms: number): Markup {
  const count = (kind: TestCase["outcome"]): number => cases.filter(({ outcome }) => outcome === kind).length;
  return markup`tests="${cases.length}" failures="${count("failure")}" errors="${count("error")}" time="${(ms / 1000).toFixed(3)}"`;
}

function testCase({ name, outcome, lines }: TestCase, file: string): Markup {
  const start = markup`    <testcase name="${name}" classname="${file}" file="${file}"`;
  if (!outcome) return markup`${start}/>\n`;
  return markup`${start}>
      <${outcome} message="${lines[0]}">${lines.join("\n")}</${outcome}>
    </testcase>
`;
}
