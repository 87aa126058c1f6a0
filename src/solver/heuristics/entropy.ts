import type { Domains } from "../constraint.ts";
import type { VariantSet } from "../variant-sets.ts";

const REMEMBERED = 1 << 12;

/** The Shannon entropy of a domain under the rules' weights, in nats. */
export function entropyOf(domains: Pick<Domains, "sets">): (domain: VariantSet) => number {
  let { sets } = domains;
  const { weights } = sets.rules;
  const weightLogWeights = weights.map((weight) => (weight > 0 ? weight * logarithm(weight) : 0));
  const known = new Int32Array(REMEMBERED);
  const entropies = new Float64Array(REMEMBERED);
  return (domain) => {
    if (sets !== domains.sets) {
      sets = domains.sets;
      known.fill(-1);
    }
    const slot = domain & (REMEMBERED - 1);
    if (known[slot] !== domain) {
      let sum = 0;
      let logSum = 0;
      for (let variant = sets.next(domain, -1); variant >= 0; variant = sets.next(domain, variant)) {
        sum += weights[variant];
        logSum += weightLogWeights[variant];
      }
      known[slot] = domain;
      entropies[slot] = sum > 0 ? logarithm(sum) - logSum / sum : 0;
    }
    return entropies[slot];
  };
}

/** `Math.log` may differ between engines in its last digit; the four basic operations may not. */
export function logarithm(value: number): number {
  let mantissa = Math.min(value, Number.MAX_VALUE);
  let exponent = 0;
  for (; mantissa > Math.SQRT2; exponent++) mantissa /= 2;
  for (; mantissa < Math.SQRT1_2; exponent--) mantissa *= 2;
  const ratio = (mantissa - 1) / (mantissa + 1);
  let series = 0;
  for (let odd = 17; odd > 0; odd -= 2) series = series * ratio * ratio + 1 / odd;
  return exponent * Math.LN2 + 2 * ratio * series;
}
