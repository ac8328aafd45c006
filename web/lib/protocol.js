// What the element and the viewer say to each other. src/viewer/protocol.rs has the same types.

/** @typedef {{ controls: string[], dark: boolean, reducedMotion: boolean, isPage: boolean, isLocal: boolean }} Host */
/** @typedef {{ type: string, format?: string, settings: object }} Task */
/** @typedef {{ progress: unknown } | { done: unknown } | { failed: string }} JobUpdate */

/**
 * @typedef {{ type: "configure", revision: number, host: Host, settings?: object, draft?: string }
 *   | { type: "job", slot: string, update: JobUpdate }
 *   | { type: "notice", text: string }} Message
 */

/**
 * @typedef {{ type: "settings", settings: Record<string, string | number> }
 *   | { type: "shown", revision: number }
 *   | { type: "job", slot: string, task: Task | null }
 *   | { type: "copy", what: "link" | "element" | "iframe" }
 *   | { type: "openFile" }
 *   | { type: "announce", text: string }
 *   | { type: "leave" }} Effect
 */

export {};
