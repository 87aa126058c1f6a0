/**
 * Figures of ten professional Counter-Strike bomb maps, in the order Dust II, Mirage, Inferno, Overpass, Ancient, Nuke,
 * Train, Vertigo, Cache and Anubis. They were measured on the navigation meshes of pnxenopoulos/awpy (commit 66ecce3),
 * scaled so that the player is 1.8 m tall. Lengths are in metres. docs/measures.md defines them.
 */
export const PROFESSIONAL_MAPS = {
  /** In square metres. */
  area: [4858.56, 3680.16, 3690.24, 5006.56, 3271.68, 4901.12, 3290.08, 3285.28, 5065.28, 4325.12],
  /** The mean of the walks to the two sites. */
  attackWalk: [109.48, 96.25, 109.17, 112.78, 91.88, 115.39, 93.24, 88.63, 97.76, 97.76],
  /** The attackers' longer walk divided by their shorter. */
  farToNear: [1.33, 1.71, 1.07, 1.6, 1.1, 1.7, 1.87, 1.18, 1.28, 1.35],
  /** The mean of the walks to the two sites. */
  defendWalk: [49.13, 57.72, 54.18, 43.27, 46.95, 100.52, 53.76, 41.15, 59.07, 60.22],
  /** The defenders' walk divided by the attackers', as the mean of the two sites. */
  timing: [0.46, 0.61, 0.5, 0.49, 0.52, 0.9, 0.66, 0.46, 0.61, 0.63],
  /** The mean of the two directions. */
  rotation: [90.94, 90.56, 102.28, 90.35, 83.26, 107.56, 61.1, 80.89, 92.64, 91.08],
  /** The mean of the two sites. */
  approaches: [2, 3.5, 2.5, 3.5, 4, 3, 5, 2.5, 3.5, 3.5],
  /** The longest straight line over the floor. */
  lineMax: [71.8, 49.4, 49.14, 58.48, 44.82, 56.07, 89.43, 36.09, 59.28, 41.17],
  /** From the 5th to the 95th percentile of the floor. */
  heightRange: [6.31, 5.68, 6.09, 12.58, 8.02, 10.4, 9.16, 7.2, 2.23, 6.38],
  /** From the lowest to the highest of the spawns and sites. */
  landmarkHeights: [6.18, 2.6, 5.53, 9.4, 7.01, 10.41, 3.88, 5.09, 1.85, 4.85],
  /** In per cent. */
  onOneLevel: [43.75, 54.56, 28.33, 25.89, 16.53, 63.31, 52.31, 50.93, 67.8, 29.55],
} as const;

/** The attackers' walk to each site of each map, which follows from the mean and the ratio of the two. */
export const PROFESSIONAL_ATTACKS: readonly number[] = PROFESSIONAL_MAPS.attackWalk.flatMap((mean, map) => {
  const near = (2 * mean) / (1 + PROFESSIONAL_MAPS.farToNear[map]);
  return [near, 2 * mean - near];
});
