import { afterAll, expect, it } from "vitest";
import { everyFormat } from "../../io/fixtures/every-format.ts";
import { serveBuiltPage } from "./built-page.ts";
import { readAll } from "./readers/read-all.ts";

const contents = Object.entries(await everyFormat()).map(([path, bytes]) => [path, [...bytes]]);
const { browser, home, close } = await serveBuiltPage("readers");
afterAll(close);

it.each(["page", "worker"])(
  "every format reads and exports in a built %s as in Node, offline",
  async (place) => {
    const page = await browser.newPage();
    const elsewhere = [];
    await page.context().route(
      (url) => !url.href.startsWith(home),
      (route) => {
        elsewhere.push(route.request().url());
        return route.abort();
      },
    );
    await page.goto(home);
    const result = await page.evaluate(([where, files]) => window.readIn[where](files), [place, contents]);
    expect(result).toBe(await readAll(contents));
    expect(
      JSON.parse(result)
        .folder.models.map(({ name }) => name)
        .join(),
    ).toBe("binary,draco,meshopt,plain,quad,text,tile");
    expect(elsewhere).toEqual([]);
  },
);
