import { launchFirstWorking } from "./launch-browser.ts";

/** Global setup: finds a browser that starts, before anything is built, and names it to every test file. */
export default async function setup() {
  try {
    const { browser, executablePath } = await launchFirstWorking();
    await browser.close();
    process.env.LEVELWAVE_BROWSER = executablePath;
  } catch (error) {
    // Thrown, it would be printed with a stack, under "No test files found".
    console.error(error.message);
    process.exit(1);
  }
}
