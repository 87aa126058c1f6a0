export const DEFAULT_SEED = 1;

/** Each stage draws from its own stream of the seed, so that a change to one leaves the others' numbers alone. */
export const STREAMS = {
  furnishing: -1,
  floorPlans: 1,
  retries: 2,
  /** Further passes count up from here. */
  firstPass: 3,
} as const;
