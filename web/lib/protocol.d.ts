// Written by scripts/generate from the tables in src/. Do not edit.

import type { Settings } from "./tables.js";

export type Message = { "type": "configure", revision: number, settings: Settings | null, host: Host, draft: string | null, arrival: Arrival, } | { "type": "resume", saved: string, } | { "type": "job", slot: Slot, update: JobUpdate, } | { "type": "notice", text: string, } | { "type": "file", name: string, takenFor: string | null, } | { "type": "bytes", slot: Slot, total: number, } | { "type": "operate", id: string, operation: Operation, } | { "type": "key", key: string, shift: boolean, command: boolean, } | { "type": "scale", factor: number, };

export type Arrival = { "type": "amendment" } | { "type": "step" } | { "type": "address", position: number, 
/**
 * Whether the entry was made just now, and so replaces any that came after the last.
 */
isNew: boolean, 
/**
 * Whether the address has no settings, and so shows the first screen.
 */
isBare: boolean, };

export type Report = { settings: Settings, 
/**
 * The part of the entry's address after `#`. It is empty for the first screen.
 */
link: string, position: number, movement: Movement, };

export type Movement = "added" | "amended" | "moved";

export type Host = { controls: Array<Control>, dark: boolean, reducedMotion: boolean, 
/**
 * Whether the element is the whole page rather than a figure in one.
 */
isPage: boolean, site: Site, 
/**
 * Whether the course is beside the viewer, on its site or in its file.
 */
hasCourse: boolean, };

export type Site = "public" | "local" | "absent";

export type Control = "curve" | "examples" | "dim" | "level" | "projection" | "style" | "compare" | "play" | "definition" | "editor" | "properties" | "slice" | "look" | "export" | "share" | "help" | "data";

export type Effect = { "type": "changed", report: Report, revision: number, } | { "type": "focus", name: string, } | { "type": "shown", revision: number, } | { "type": "job", slot: Slot, task: Task | null, } | { "type": "copy", what: Snippet, } | { "type": "openFile" } | { "type": "openCourse" } | { "type": "editLesson", template: Lesson | null, } | { "type": "sound", notes: Array<Note>, } | { "type": "announce", text: string, } | { "type": "fail", text: string, } | { "type": "accessibleNodes", groups: Array<Group>, };

export type Note = { 
/**
 * The axis whose coordinate changed, counted from 0 and less than `dim`.
 */
axis: number, dim: number, 
/**
 * The new coordinate, counted from the focus's first cell on this axis.
 */
coordinate: number, 
/**
 * The number of cells that the focus has along this axis.
 */
coordinates: number, };

export type Snippet = "link" | "element" | "iframe" | "command";

export type Slot = "preview" | "download" | "check" | "measure" | "comparedCheck" | "comparedMeasure" | "table" | "mend" | "open" | "load" | "propertyIndex" | "plot" | "best" | "census";

export type JobUpdate = { "progress": Answer } | { "done": Answer } | { "failed": string };

export type Task = { "type": "export", format: string, settings: Settings, } | { "type": "preview", format: string, settings: Settings, } | { "type": "check", settings: Settings, } | { "type": "measure", settings: Settings, } | { "type": "table", dim: number, } | { "type": "mend", definition: string, } | { "type": "open", name: string, } | { "type": "identify", name: string, } | { "type": "load", settings: Settings, } | { "type": "rank", settings: Settings, } | { "type": "lesson", json: string, hasData: boolean, } | { "type": "indexAtlas" } | { "type": "plot", numbers: Array<number>, } | { "type": "best", filter: unknown, measure: unknown, } | { "type": "census", inquiry: unknown, };

export type Answer = { "type": "progress", fraction: number, } | { "type": "file", name: string, mediaType: string, } | { "type": "preview", width: number, height: number, 
/**
 * Facts about the full export, or the reason why it would be refused.
 */
estimate: unknown, } | { "type": "checked", rows: unknown, spread: unknown, } | { "type": "measured", rows: unknown, } | { "type": "table", summaries: unknown, } | { "type": "lesson", lesson: Lesson, body: string, } | { "type": "mended", definition: string, } | { "type": "identified", name: string, identity: unknown, } | { "type": "guessed", kind: unknown, name: string, } | { "type": "loaded", head: unknown, } | { "type": "curveRanking", ranking: unknown, } | { "type": "atlasIndexed", propertyIndex: unknown, } | { "type": "plotted", points: unknown, } | { "type": "best", best: unknown, } | { "type": "census", listing: unknown, };

export type Group = { kind: GroupKind, name: string, members: Array<AccessibleNode>, };

export type GroupKind = "toolbar" | "picture" | "panel" | "dialog" | "popup" | "menu";

export type AccessibleNode = { 
/**
 * The widget's 64-bit id. It is sent as text, since JavaScript would round it as a number.
 */
id: string, name: string, description: string | null, bounds: [number, number, number, number], role: Role, };

export type Role = { "type": "button", isPressed: boolean | null, isDisabled: boolean, } | { "type": "chooser", value: string, isOpen: boolean, } | { "type": "choice", isSelected: boolean, } | { "type": "checkbox", isChecked: boolean, } | { "type": "slider", amount: Amount, } | { "type": "stepper", amount: Amount, visible: [number, number, number, number], } | { "type": "field", text: string, hint: string, isLive: boolean, visible: [number, number, number, number], } | { "type": "editor", text: string, mark: [number, number] | null, visible: [number, number, number, number], } | { "type": "selectable", size: number, visible: [number, number, number, number], } | { "type": "heading" } | { "type": "text" } | { "type": "image" };

export type Amount = { value: number, least: number, most: number, };

export type Operation = "focus" | "blur" | "click" | "increase" | "decrease" | { "number": number } | { "text": string };

export type Lesson = { 
/**
 * The version of the format.
 */
wellfoldedLesson: number, title: string, 
/**
 * A summary of one line.
 */
teaser: string, 
/**
 * More words by which the viewer's search finds a tour.
 */
keywords: string, steps: Array<Slide>, };

export type Slide = { 
/**
 * The settings, as in a link.
 */
settings: string, 
/**
 * The words under the picture. A teacher's may have Markdown.
 */
text: string, 
/**
 * Whether the text speaks of the definition, which must then be in view.
 */
showsDefinition: boolean, exercise: Exercise | null, };

export type Exercise = { kind: ExerciseKind, target: string, 
/**
 * The level, in place of the step's own.
 */
level: number | null, question: string, explanation: string, };

export type ExerciseKind = "next" | "find" | "join" | "choose";
