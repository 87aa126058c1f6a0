import { TabDrafts } from "../../../src/editor/project/tab-drafts.ts";

/** A browser's storage and locks, in memory. */
export function memoryBrowser() {
  const records = new Map();
  const holders = new Map();
  const browser = { records, isFull: false, openPage };
  let ids = 0;

  /** A page with the session of the page that it reloads or duplicates. */
  async function openPage(before = { session: [] }) {
    const page = { session: [...before.session] };
    page.close = () => {
      for (const [key, holder] of holders) if (holder === page) holders.delete(key);
    };
    page.drafts = new TabDrafts({
      records: {
        keys: async () => [...records.keys()],
        get: async (key) => structuredClone(records.get(key)),
        set: async (key, draft) => {
          if (browser.isFull) throw new Error("The quota has been exceeded.");
          records.set(key, structuredClone(draft));
        },
        delete: async (key) => void records.delete(key),
      },
      locks: {
        acquire: async (key) =>
          holders.has(key) ? undefined : holders.set(key, page) && (() => holders.delete(key)),
        held: async () => new Set(holders.keys()),
      },
      session: { get: () => page.session, set: (keys) => Object.assign(page, { session: keys }) },
      uniqueId: () => String(ids++),
    });
    await page.drafts.resume();
    return page;
  }

  return browser;
}

export function draftWith(seed, rest = {}) {
  return { scene: { kit: "kit.json", size: [1, 1, 1], seed, placements: [] }, ...rest };
}
