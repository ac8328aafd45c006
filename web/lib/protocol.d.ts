// Written by scripts/generate from the tables in src/. Do not edit.

import type { Settings } from "./tables.js";

export type Message = { "type": "configure", revision: number, settings: Settings | null, host: Host, draft: string | null, } | { "type": "job", slot: Slot, update: JobUpdate, } | { "type": "notice", text: string, };

export type Host = { controls: Array<Control>, dark: boolean, reducedMotion: boolean, 
/**
 * Whether the element is the whole page rather than a figure in one.
 */
isPage: boolean, 
/**
 * Whether the viewer is served by the user's own computer.
 */
isLocal: boolean, };

export type Control = "curve" | "examples" | "dim" | "level" | "projection" | "style" | "compare" | "play" | "definition" | "editor" | "properties" | "slice" | "look" | "export" | "share" | "help";

export type Effect = { "type": "settings", settings: Settings, } | { "type": "shown", revision: number, } | { "type": "job", slot: Slot, task: Task | null, } | { "type": "copy", what: Snippet, } | { "type": "openFile" } | { "type": "openLesson" } | { "type": "sound", notes: Array<Note>, } | { "type": "announce", text: string, } | { "type": "leave" };

export type Note = { 
/**
 * From 0, of `dim`.
 */
axis: number, dim: number, 
/**
 * The coordinate, and how many there are along the axis in view.
 */
coordinate: number, coordinates: number, };

export type Snippet = "link" | "element" | "iframe";

export type Slot = "preview" | "download" | "check" | "measure" | "rivalCheck" | "rivalMeasure" | "table";

export type JobUpdate = { "progress": Answer } | { "done": Answer } | { "failed": string };

export type Task = { "type": "export", format: string, settings: Settings, } | { "type": "preview", format: string, settings: Settings, } | { "type": "check", settings: Settings, } | { "type": "measure", settings: Settings, } | { "type": "table", dim: number, };

export type Answer = { "type": "share", share: number, } | { "type": "file", name: string, mediaType: string, } | { "type": "preview", width: number, height: number, 
/**
 * Or why the export would be refused.
 */
estimate: unknown, } | { "type": "checked", rows: unknown, spread: unknown, } | { "type": "measured", rows: unknown, } | { "type": "table", summaries: unknown, };
