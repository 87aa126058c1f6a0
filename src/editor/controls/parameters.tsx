import type { ReactNode } from "react";
import { CheckField, ChoiceField, type Choices, type FieldProps, NumberField, TextField } from "./fields.tsx";
import type { NumberRange } from "./numbers.ts";

type NumberParameter = FieldProps<number> & NumberRange;
type TextParameter = FieldProps<string> & { readonly choices?: Choices };

/** One row of `Parameters`: a number, a text or a choice, or a checkbox. */
export type Parameter = NumberParameter | TextParameter | FieldProps<boolean>;

/** Shows each parameter's `value` in a field that suits it, and calls its `set` on an edit. */
export function Parameters({ of }: { readonly of: readonly Parameter[] }): ReactNode {
  return <div className="parameters">{of.map(toField)}</div>;
}

function toField(parameter: Parameter): ReactNode {
  const { label } = parameter;
  if (isNumber(parameter)) return <NumberField key={label} {...parameter} />;
  if (!isText(parameter)) return <CheckField key={label} {...parameter} />;
  const { choices } = parameter;
  return choices ? (
    <ChoiceField key={label} {...parameter} choices={choices} />
  ) : (
    <TextField key={label} {...parameter} />
  );
}

function isNumber(parameter: Parameter): parameter is NumberParameter {
  return typeof parameter.value === "number";
}

function isText(parameter: Parameter): parameter is TextParameter {
  return typeof parameter.value === "string";
}

export function choicesOf(
  names: readonly string[],
  label = (name: string): string => name,
): [string, string][] {
  return names.map((name) => [label(name), name]);
}
