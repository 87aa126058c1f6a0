import { decodeData, encodeData } from "./binary-data.ts";
import type { Kit } from "./kit.ts";

/** What has been worked out from a kit, encoded, by the name of its derivation. It can be saved or posted. */
export type DerivedData = ReadonlyMap<string, Uint8Array>;

/** One derivation's results for one kit. They are decoded when first asked for, and encoded when first exported. */
interface Results {
  values?: Map<string, unknown>;
  encoded?: Uint8Array;
}

const resultsOfKits = new WeakMap<Kit, Map<string, Results>>();
const bulky = new Set<string>();

/**
 * Remembers work that depends on nothing but a kit and a key. The results are cached and baked with the kit, so they
 * must be plain data, and must never be changed. Bulky ones are not baked: they take longer to download than to make.
 *
 * @example
 * const areas = derivation<number>("areas");
 * const area = areas(kit, module.name, () => measureArea(module.mesh));
 */
export function derivation<T>(
  name: string,
  { isBulky = false } = {},
): (kit: Kit, key: string, derive: () => T) => T {
  if (isBulky) bulky.add(name);
  return (kit, key, derive) => {
    const all = resultsOf(kit);
    let results = all.get(name);
    if (!results) {
      results = {};
      all.set(name, results);
    }
    results.values ??= results.encoded ? (decodeData(results.encoded) as Map<string, unknown>) : new Map();
    const { values } = results;
    if (!values.has(key)) {
      values.set(key, derive());
      results.encoded = undefined;
    }
    return values.get(key) as T;
  };
}

/** A derivation that has gained nothing since the last import or export gives the same array of bytes again. */
export function exportDerived(kit: Kit): DerivedData {
  const data = new Map<string, Uint8Array>();
  for (const [name, results] of resultsOf(kit)) {
    results.encoded ??= encodeData(results.values);
    data.set(name, results.encoded);
  }
  return data;
}

export function withoutBulky(data: DerivedData): DerivedData {
  return new Map([...data].filter(([name]) => !bulky.has(name)));
}

/** `data` must come from an equal kit. A derivation that this kit has already used keeps its own results. */
export function importDerived(kit: Kit, data: DerivedData): void {
  const all = resultsOf(kit);
  for (const [name, encoded] of data) if (!all.get(name)?.values) all.set(name, { encoded });
}

/** Gives `copy`, which from now on has the same results as `kit`. It may differ in nothing that they depend on. */
export function shareDerived(kit: Kit, copy: Kit): Kit {
  resultsOfKits.set(copy, resultsOf(kit));
  return copy;
}

function resultsOf(kit: Kit): Map<string, Results> {
  let all = resultsOfKits.get(kit);
  if (!all) {
    all = new Map();
    resultsOfKits.set(kit, all);
  }
  return all;
}
