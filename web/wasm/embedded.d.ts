// The types of the file that scripts/lib/finish-site.sh writes for the standalone script, so that tsc needs no build.

/** Files, gzipped and in base 64. */
export const PACKED: Record<"figure" | "viewer" | "worker" | "workerScript", string>;
/** The function that the whole script is. */
export const ownFunction: () => void;
