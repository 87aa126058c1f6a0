export const UP_AXES = ["y", "z"] as const;
/** The axis that points up in a kit's mesh files. */
export type UpAxis = (typeof UP_AXES)[number];
