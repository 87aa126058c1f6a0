import { join } from "node:path";
import { expect, inject, it } from "vitest";
import { expectStarterToWork, newApp, withPage } from "./browser.ts";
import { checkout, withVite } from "./project.ts";

const project = inject("project");

async function open(name, use) {
  const app = await newApp(project, "arena", join(checkout, "examples", name));
  await withVite(project, app, "build", (url) => withPage(url, use));
}

it("plain three.js shows the saved arena, and then a new one", () => open("three", expectStarterToWork));

it("the endless walk makes chunks ahead and drops them behind", () =>
  open("endless", async ({ page, status, drawsInstances }) => {
    await status(/^\d{3} m/);
    await drawsInstances(1000);
    const [, made, kept] = (await page.textContent("#status")).match(/\d+/g).map(Number);
    expect(kept).toBeLessThan(made - 10);
  }));
