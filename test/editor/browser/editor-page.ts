import { readFileSync } from "node:fs";
import type { Locator, Page } from "playwright-core";
import type { Vec3 } from "../../../src/index.ts";

/** The editor as a user sees it: by roles and labels, the mouse and the keyboard. */
export class EditorPage {
  readonly page: Page;

  constructor(page: Page) {
    this.page = page;
  }

  /** Until nothing is being worked out or checked, and the viewport has drawn it. */
  async settle(): Promise<void> {
    await this.page.waitForFunction(
      () =>
        /[1-9][\d,]* draw call/.test(document.querySelector("[title^=Triangles]")?.textContent ?? "") &&
        !document.querySelector("[aria-busy=true]"),
    );
    for (const _ of [1, 2]) await this.page.evaluate(() => new Promise(requestAnimationFrame));
  }

  button(name: string | RegExp): Locator {
    return this.page.getByRole("button", { name, exact: true });
  }

  async click(name: string | RegExp): Promise<void> {
    await this.button(name).first().click();
    await this.settle();
  }

  async press(key: string): Promise<void> {
    await this.page.keyboard.press(key);
    await this.settle();
  }

  async openTab(name: string): Promise<void> {
    await this.page.getByRole("tab", { name }).click();
    await this.settle();
  }

  field(label: string): Locator {
    return this.page.getByLabel(label, { exact: true }).and(this.page.locator("input, select"));
  }

  async enter(label: string, value: string | number): Promise<void> {
    await this.field(label).fill(String(value));
    await this.field(label).press("Enter");
    await this.page.evaluate(() => (document.activeElement as HTMLElement).blur());
    await this.settle();
  }

  async choose(label: string, option: string | RegExp): Promise<void> {
    const text = await this.field(label).locator("option", { hasText: option }).first().textContent();
    await this.field(label).selectOption({ label: text ?? "" });
    await this.settle();
  }

  /** Waits for a text anywhere on the page. */
  async sees(text: string | RegExp): Promise<void> {
    await this.page.getByText(text).first().waitFor();
  }

  verdict(): Promise<string> {
    return this.page.locator(".verdict").innerText();
  }

  alert(): Promise<string> {
    return this.page.getByRole("alert").innerText();
  }

  /** What the latest frame took, as the status bar tells it. */
  async renderCounts(): Promise<{ calls: number; triangles: number; geometries: number; textures: number }> {
    const counts = this.page.getByText(/draw calls?$/);
    const text = `${await counts.innerText()} ${await counts.getAttribute("title")}`.replaceAll(",", "");
    const [calls, triangles, geometries, textures] = text.match(/\d+/g)?.map(Number) ?? [];
    return { calls, triangles, geometries, textures };
  }

  /** Looks from above with the grid on, whose corner labels then tell where each cell is. */
  async lookFromAbove(): Promise<void> {
    await this.button("Grid").click();
    await this.click("View from above");
  }

  async pointOf([x, , z]: Vec3): Promise<[number, number]> {
    const [first, last] = await this.page.locator(".corner").evaluateAll((labels) =>
      labels.map((label) => {
        const { left, top } = (label.parentElement as HTMLElement).getBoundingClientRect();
        return { point: [left, top], cell: label.textContent.split(",").map(Number) };
      }),
    );
    // The labels stand one cell outside the level.
    const along = (cell: number, axis: number): number =>
      first.point[axis] + ((last.point[axis] - first.point[axis]) * (cell + 1)) / (last.cell[axis] + 2);
    return [along(x, 0), along(z, 1)];
  }

  /** Like `pointOf`, for floor at any height: it moves the mouse until the status bar names that column. */
  async pointAt([x, z]: readonly number[]): Promise<[number, number]> {
    const [point, next] = [await this.pointOf([x, 0, z]), await this.pointOf([x + 1, 0, z + 1])];
    const status = this.page.getByTitle("The cell under the cursor");
    for (let tries = 0; tries < 6; tries++) {
      await this.page.mouse.move(...point);
      await this.page.evaluate(() => new Promise(requestAnimationFrame));
      const [seenX, , seenZ] = JSON.parse(/\[.*\]$/.exec(await status.innerText())?.[0] ?? "[]");
      if (seenX === x && seenZ === z) return point;
      const [width, depth] = [next[0] - point[0], next[1] - point[1]];
      for (const each of [point, next]) {
        each[0] += ((x - seenX) * width) / 2;
        each[1] += ((z - seenZ) * depth) / 2;
      }
    }
    throw new Error(`The pointer never came to column ${x}, ${z}.`);
  }

  /** One press of the mouse through these columns. With one, it is a click. `midway` runs before the release. */
  async stroke(columns: readonly (readonly number[])[], midway?: () => Promise<void>): Promise<void> {
    const { mouse } = this.page;
    const points: [number, number][] = [];
    for (const column of columns) points.push(await this.pointAt(column));
    await mouse.move(...points[0]);
    await mouse.down();
    for (const point of points.slice(1)) await mouse.move(...point, { steps: 3 });
    await midway?.();
    await mouse.up();
    await this.settle();
  }

  async clickCell(cell: Vec3): Promise<void> {
    await this.page.mouse.click(...(await this.pointOf(cell)));
    await this.settle();
  }

  async drag(from: Vec3, to: Vec3): Promise<void> {
    const { mouse } = this.page;
    await mouse.move(...(await this.pointOf(from)));
    await mouse.down();
    await mouse.move(...(await this.pointOf(to)), { steps: 2 });
    await mouse.up();
    await this.settle();
  }

  /** Drags files or folders from the desktop onto the page. */
  async drop(...files: string[]): Promise<void> {
    const session = await this.page.context().newCDPSession(this.page);
    const data = { items: [], files, dragOperationsMask: 1 };
    await session.send("Input.dispatchDragEvent", { type: "dragEnter", x: 600, y: 300, data });
    await session.send("Input.dispatchDragEvent", { type: "dragOver", x: 600, y: 300, data });
    await this.sees("Drop to open");
    await session.send("Input.dispatchDragEvent", { type: "drop", x: 600, y: 300, data });
    await this.page.getByText("Drop to open").waitFor({ state: "detached" });
    await this.settle();
  }

  async download(...clicks: (string | RegExp)[]): Promise<{ name: string; bytes: Buffer }> {
    const arriving = this.page.waitForEvent("download");
    for (const name of clicks) await this.button(name).first().click();
    const download = await arriving;
    return { name: download.suggestedFilename(), bytes: readFileSync(await download.path()) };
  }

  async reload(): Promise<void> {
    await this.page.reload();
    await this.settle();
  }
}
