import bundled from "@sparticuz/chromium";
import { type Browser, chromium } from "playwright-core";

const SOFTWARE_WEBGL = ["--use-angle=swiftshader", "--enable-unsafe-swiftshader", "--ignore-gpu-blocklist"];

/** An installed Chrome, Edge or Chromium, or else the Linux build that comes with the development packages. */
export async function launchBrowser(): Promise<Browser> {
  const installed = [
    { channel: "chrome" },
    { channel: "msedge" },
    { executablePath: "/usr/bin/chromium" },
    { executablePath: "/Applications/Chromium.app/Contents/MacOS/Chromium" },
  ];
  for (const choice of installed) {
    const browser = await chromium.launch({ ...choice, args: SOFTWARE_WEBGL }).catch(() => undefined);
    if (browser) return browser;
  }
  return chromium.launch({ executablePath: await bundled.executablePath(), args: SOFTWARE_WEBGL });
}
