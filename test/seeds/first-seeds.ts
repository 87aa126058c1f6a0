const most = Number(process.env.LEVELWAVE_SEEDS ?? Number.MAX_SAFE_INTEGER);
if (!Number.isInteger(most) || most < 2)
  throw new Error("LEVELWAVE_SEEDS must be a whole number, 2 or more.");

/** The seeds from 1 to `count`, or to LEVELWAVE_SEEDS if that is less. */
export const firstSeeds = (count) => Array.from({ length: Math.min(count, most) }, (_, at) => at + 1);
