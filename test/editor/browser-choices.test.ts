import { expect, it } from "vitest";
import { BUNDLED, browserChoices } from "./browser/browser-choices.ts";

const MAC = {
  platform: "darwin",
  arch: "arm64",
  env: { HOME: "/Users/me", PATH: "/opt/homebrew/bin:/bin" },
};
const WINDOWS = {
  platform: "win32",
  arch: "x64",
  env: {
    PATH: "C:\\Windows;D:\\Tools",
    LOCALAPPDATA: "C:\\Users\\me\\AppData\\Local",
    PROGRAMFILES: "C:\\Program Files",
    "PROGRAMFILES(X86)": "C:\\Program Files (x86)",
  },
};
const ARM_LINUX = { platform: "linux", arch: "arm64", env: { PATH: "/usr/bin:/snap/bin" } };
const X64_LINUX = { ...ARM_LINUX, arch: "x64" };
const PLAYWRIGHT = "/cache/ms-playwright/chromium/chrome";

const choicesOn = (machine, files, env = {}) =>
  browserChoices({
    ...machine,
    env: { ...machine.env, ...env },
    playwrightPath: PLAYWRIGHT,
    exists: (path) => files.includes(path),
  });

it.each([
  ["/Applications/Google Chrome.app/Contents/MacOS/Google Chrome", MAC],
  ["/Users/me/Applications/Microsoft Edge.app/Contents/MacOS/Microsoft Edge", MAC],
  ["/Applications/Chromium.app/Contents/MacOS/Chromium", MAC],
  ["/opt/homebrew/bin/chromium", MAC],
  ["C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe", WINDOWS],
  ["C:\\Program Files (x86)\\Microsoft\\Edge\\Application\\msedge.exe", WINDOWS],
  ["C:\\Users\\me\\AppData\\Local\\Chromium\\Application\\chrome.exe", WINDOWS],
  ["D:\\Tools\\chrome.exe", WINDOWS],
  ["/usr/bin/chromium", ARM_LINUX],
  ["/usr/bin/chromium-browser", ARM_LINUX],
  ["/usr/bin/google-chrome", ARM_LINUX],
  ["/snap/bin/chromium", ARM_LINUX],
  [PLAYWRIGHT, ARM_LINUX],
])("finds %s", (path, machine) => {
  expect(choicesOn(machine, [path])).toEqual([path]);
});

it("offers the bundled browser only on x86-64 Linux, and last", () => {
  for (const machine of [MAC, { ...MAC, arch: "x64" }, WINDOWS, ARM_LINUX, { ...WINDOWS, env: {} }])
    expect(choicesOn(machine, [])).toEqual([]);
  const installed = ["/opt/google/chrome/chrome", "/usr/bin/chromium", PLAYWRIGHT];
  expect(choicesOn(X64_LINUX, installed)).toEqual([...installed, BUNDLED]);
});

it("offers only the browser that LEVELWAVE_BROWSER names, even a missing one", () => {
  const files = ["/usr/bin/chromium", "/snap/bin/brave", "D:\\Tools\\brave.exe"];
  const named = (machine, name) => choicesOn(machine, files, { LEVELWAVE_BROWSER: name });
  expect(named(X64_LINUX, "/missing/chrome")).toEqual(["/missing/chrome"]);
  expect(named(X64_LINUX, "brave")).toEqual(["/snap/bin/brave"]);
  for (const name of ["brave", "brave.exe"]) expect(named(WINDOWS, name)).toEqual(["D:\\Tools\\brave.exe"]);
  expect(named(X64_LINUX, "")).toEqual(["/usr/bin/chromium", BUNDLED]);
});
