/**
 * A digest of the source that this copy of Levelwave was built from, which the build writes here. What one build has
 * cached or baked, no other uses. Run from source, there is none.
 */
export const BUILD_ID: string | undefined = undefined;
