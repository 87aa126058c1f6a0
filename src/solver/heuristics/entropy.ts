import type { Domains } from "../constraint.ts";
import type { VariantSet } from "../variant-sets.ts";

/** A power of two. */
const CACHE_SIZE = 1 << 12;
/** The highest power in the series for the logarithm. */
const LAST_SERIES_POWER = 17;

/** Returns a cached function for the Shannon entropy of a domain under the rules' weights, in nats. */
export function createEntropyFunction(domains: Pick<Domains, "sets">): (domain: VariantSet) => number {
  let { sets } = domains;
  const { weights } = sets.rules;
  const weightLogWeights = weights.map((weight) => (weight > 0 ? weight * logarithm(weight) : 0));
  const cachedDomains = new Int32Array(CACHE_SIZE);
  const entropies = new Float64Array(CACHE_SIZE);
  return (domain) => {
    // The wave has moved to another pool, in which the sets have other numbers.
    if (sets !== domains.sets) {
      sets = domains.sets;
      cachedDomains.fill(-1);
    }
    const slot = domain & (CACHE_SIZE - 1);
    if (cachedDomains[slot] !== domain) {
      let sum = 0;
      let logSum = 0;
      for (let variant = sets.next(domain, -1); variant >= 0; variant = sets.next(domain, variant)) {
        sum += weights[variant];
        logSum += weightLogWeights[variant];
      }
      cachedDomains[slot] = domain;
      entropies[slot] = sum > 0 ? logarithm(sum) - logSum / sum : 0;
    }
    return entropies[slot];
  };
}

/**
 * The natural logarithm, from the four basic operations alone. They give the same result in every engine, whereas
 * `Math.log` may differ in its last digit.
 */
export function logarithm(value: number): number {
  let mantissa = Math.min(value, Number.MAX_VALUE);
  let exponent = 0;
  for (; mantissa > Math.SQRT2; exponent++) mantissa /= 2;
  for (; mantissa < Math.SQRT1_2; exponent--) mantissa *= 2;
  const ratio = (mantissa - 1) / (mantissa + 1);
  let series = 0;
  for (let odd = LAST_SERIES_POWER; odd > 0; odd -= 2) series = series * ratio * ratio + 1 / odd;
  return exponent * Math.LN2 + 2 * ratio * series;
}
