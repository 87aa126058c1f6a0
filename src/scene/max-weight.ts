/** The largest weight or multiplier that a scene may state, so that products of them stay finite. */
export const MAX_WEIGHT = 1e9;
