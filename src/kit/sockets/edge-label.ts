/** Labels are read clockwise from above, so an edge fits the one whose label is its own backwards. */
export function reverseLabel(label: string): string {
  return [...label].reverse().join("");
}
