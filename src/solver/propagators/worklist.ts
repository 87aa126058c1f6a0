/** The cells, links or groups that a constraint has yet to look at, each listed once. */
export class Worklist {
  private readonly items: number[] = [];
  private readonly listed: Uint8Array;

  /** Starts with everything from 0 up to `count` listed, or with nothing. */
  constructor(count: number, start: "full" | "empty" = "full") {
    this.listed = new Uint8Array(count);
    for (let item = start === "full" ? count - 1 : -1; item >= 0; item--) this.add(item);
  }

  add(item: number): void {
    if (this.listed[item]) return;
    this.listed[item] = 1;
    this.items.push(item);
  }

  /** Visits items, those added meanwhile too, until a visit fails. The one that failed stays listed. */
  drain(visit: (item: number) => boolean): boolean {
    for (let item = this.items.pop(); item !== undefined; item = this.items.pop()) {
      this.listed[item] = 0;
      if (visit(item)) continue;
      this.add(item);
      return false;
    }
    return true;
  }
}
