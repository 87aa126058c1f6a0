import { columnOf, snakeCase } from "./measure-columns.ts";
import { allMeasuresOf, type SeedRun } from "./seed-run.ts";

type CsvField = string | number | boolean | null | undefined;

/** A row for each seed, with a column for each requirement and each measure. What is unknown is left empty. */
export function writeRunsCsv(runs: readonly SeedRun[]): string {
  const requirements = new Set(runs.flatMap((run) => run.requirements.map(({ name }) => name)));
  const measures = new Set(["solve_ms", "check_ms", ...runs.flatMap((run) => [...fieldsOf(run).keys()])]);
  const [before, after] = [
    ["seed", "ok", "status"],
    [...measures, "fingerprint", "message"],
  ];
  const header = [...before, ...uniqueColumnNames([...before, ...after], requirements), ...after];
  const rows = runs
    .toSorted((a, b) => a.seed - b.seed)
    .map((run): CsvField[] => {
      const own = fieldsOf(run);
      return [
        run.seed,
        run.ok,
        run.status,
        ...[...requirements].map((name) => run.requirements.some((met) => met.name === name && met.ok)),
        ...[...measures].map((name) => own.get(name)),
        // The letter keeps a spreadsheet from reading it as a number.
        run.fingerprint && `x${run.fingerprint}`,
        run.message,
      ];
    });
  return [header, ...rows].map((row) => `${row.map(formatField).join(",")}\n`).join("");
}

/** A run's measures by column. Those of a map are followed by their professional range, or by their room. */
function fieldsOf(run: SeedRun): Map<string, CsvField> {
  const byColumn = new Map(run.mapMeasures?.map((measure) => [columnOf(measure), measure]));
  const fields = new Map<string, CsvField>();
  for (const [column, value] of allMeasuresOf(run)) {
    fields.set(column, value);
    const { name = "", professional, outside, room } = byColumn.get(column) ?? {};
    const stem = snakeCase(name);
    if (room !== undefined) fields.set(`${stem}_room`, room);
    if (!professional) continue;
    fields.set(`${stem}_pro_min`, professional.min);
    fields.set(`${stem}_pro_max`, professional.max);
    fields.set(`${stem}_outside`, outside);
  }
  return fields;
}

/** Appends "_" to each name until it differs from the other columns, since a requirement may be called "seed". */
function uniqueColumnNames(fixed: readonly string[], names: Iterable<string>): string[] {
  const taken = new Set(fixed);
  return Array.from(names, (name) => {
    let column = name;
    while (taken.has(column)) column += "_";
    taken.add(column);
    return column;
  });
}

function formatField(field: CsvField): string {
  if (typeof field === "number") return String(Number(field.toFixed(3)));
  // A spreadsheet would run text that starts like a formula.
  const text = String(field ?? "").replace(/^(?=[=+\-@\t\r])/, "'");
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}
