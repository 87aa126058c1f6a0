import type { MapMeasure, MeasuredValue } from "../../verify/map-measures/map-measure.ts";

const UNIT_ENDINGS = { m: "_m", "m²": "_m2", "%": "_percent", "×": "", "": "" } as const;

export function snakeCase(name: string): string {
  return name.replace(/[A-Z]/g, (capital) => `_${capital.toLowerCase()}`);
}

/** The column of runs.csv that holds a measure's value, such as "attack_walk_m". */
export function columnOf({ name, unit }: MapMeasure): string {
  return snakeCase(name) + UNIT_ENDINGS[unit];
}

/** The columns for the measures' values, their times and their parts, and how many are outside their range. */
export function measureColumns(measures: readonly MapMeasure[]): Record<string, number | null> {
  const entries = measures.flatMap((measure) => {
    const of = (stem: string, { value, seconds }: MeasuredValue): (readonly [string, number | null])[] => [
      [stem + UNIT_ENDINGS[measure.unit], value],
      ...(seconds === undefined ? [] : [[`${stem}_s`, seconds] as const]),
    ];
    const stem = snakeCase(measure.name);
    return [
      ...of(stem, measure),
      ...(measure.parts ?? []).flatMap((part) => of(`${stem}_${part.name}`, part)),
    ];
  });
  return { ...Object.fromEntries(entries), outside_count: measures.filter(({ outside }) => outside).length };
}
