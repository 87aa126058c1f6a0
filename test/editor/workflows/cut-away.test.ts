import { decode } from "fast-png";
import { expect, it } from "vitest";
import { bundled } from "../../generate/bundled.ts";
import { openEditor } from "../browser/with-editor.ts";

it("names the arena's places, points at floors, and tells buildings from terraces when it is cut", async () => {
  const { placements } = (await bundled("arena")).scene;
  const [house, terrace] = [/-core-storey$/, /^terrace-(core|front)$/].map(
    (name) => placements.find(({ module }) => name.test(module)).cell,
  );
  const editor = await openEditor(undefined, "?example=arena", { drawsPixels: true });
  await editor.sees("Attackers → A");
  await editor.button("Paths").click();
  await editor.lookFromAbove();
  const status = editor.page.getByTitle("The cell under the cursor");
  const pointAt = async (cell, text) => {
    await editor.page.mouse.move(...(await editor.pointOf(cell)));
    await status.getByText(text).waitFor();
  };
  await pointAt(house, /^Ground floor · (ochre|white|rose)/);
  await pointAt(terrace, /^First floor · terrace/);

  await editor.page.getByRole("slider", { name: "Storey" }).fill("1");
  await editor.settle();
  const { data, width, channels } = decode(await editor.page.screenshot({ scale: "css" }));
  const redAt = async (cell) => {
    const [x, y] = (await editor.pointOf(cell)).map(Math.round);
    return data[(y * width + x) * channels];
  };
  expect(await redAt(house)).toBeLessThan(100);
  expect(await redAt(terrace)).toBeGreaterThan(160);
});
