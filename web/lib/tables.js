// Written by scripts/generate from the tables in src/. Do not edit.

/** @typedef {string | number | bigint | null | undefined} Value */
/** @typedef {(string & {}) | number | bigint | null} Other Any value is accepted, and checked by the engine. */

/**
 * @typedef {object} KnownSettings
 * @property {Value} [curve] The name of a curve
 * @property {Value} [definition] A curve in the paper's notation, instead of a name
 * @property {Value} [dim] The dimension, 1 to 64
 * @property {Value} [sides] The box of gilbert, rows or snake, as 100x63 or 40x30x20
 * @property {Value} [level] The level of refinement, from 0
 * @property {Value} [levels] 1,2,3: those levels in a row
 * @property {Value} [exponent] 2 for the squared traversal, or more
 * @property {Value} [points] A table of points, to thread in the curve's order
 * @property {Value} [values] A column of numbers or a table of ranges, to lay along the curve
 * @property {Value} [bytes] Any file, whose bytes are laid along the curve
 * @property {Value} [columns] The columns to read, by name or by number from 1, as lon,lat
 * @property {Value} [bounds] What points are scaled from, as -180,-90:180,90; or the ends of the colour scale
 * @property {Value} [parts] Cut the points into this many runs of equal size (1 to 1024)
 * @property {Value} [query] A box among the points, as 5,45:15,55; the parts that it misses fade
 * @property {"mean" | "min" | "max" | "sum" | "entropy" | "class" | Other} [summary] What a cell shows of its values: mean, min, max, sum, entropy, class
 * @property {"linear" | "log" | Other} [scale] How values become colours: linear, log
 * @property {Value} [range] A..B: only indices A to B - 1
 * @property {Value} [slice] 4:0,5:3: only cells at 0 on axis 4 and at 3 on axis 5
 * @property {Value} [focus] 3,1: step into child 3, then into its child 1
 * @property {Value} [cut] 3:0.5: hide whatever lies beyond the middle of axis 3
 * @property {Value} [apart] How far children are drawn apart (0 to 1)
 * @property {Value} [grow] The way from the level before to this one (0 to 1)
 * @property {Value} [outward] Zoom out by this many generations, from one cell into all of space (0 to 100000)
 * @property {"wl_inf" | "wl_2" | "wl_1" | "wba" | Other} [measure] Fill the picture with the range, and work out this ratio for it: wl_inf, wl_2, wl_1, wba
 * @property {"orthographic" | "perspective" | "oblique" | "petrie" | "grid" | "children" | "lanes" | Other} [projection] How the axes that are not shown are drawn: orthographic, perspective, oblique, petrie, grid, children, lanes
 * @property {Value} [axes] 1,3 or 1,2,4: the axes shown
 * @property {Value} [rotate] 1:4:30: turn 30 degrees in the plane of axes 1 and 4
 * @property {Value} [vertices] equilateral, tetrahedron, or points as in 0,0;2,0;1,1
 * @property {"line" | "tube" | "tiles" | Other} [style] How the path is drawn: line, tube, tiles
 * @property {"centroid" | "anchor" | Other} [through] The point of each tile that the line passes through: centroid, anchor
 * @property {Value} [thickness] The width of the line or tube, in cells (0.01 to 1)
 * @property {Value} [explode] How far tiles shrink apart (0 to 0.9)
 * @property {Value} [color] viridis, plasma, cividis, axis, child, or one colour as #rrggbb
 * @property {Value} [labels] none, or some of axes, ends, grid, numbers, previous, vertices, dots, lanes
 * @property {"auto" | "light" | "dark" | Other} [theme] The colour of the paper: auto, light, dark
 * @property {Value} [camera] The camera's yaw and pitch, in degrees
 * @property {Value} [zoom] The magnification; 1 shows everything (0.1 to 1e20)
 * @property {Value} [pan] The point in the middle of the picture, as x,y
 * @property {Value} [compare] A second curve to show beside the first
 * @property {Value} [compare-dim] The second curve's dimension, if it has another
 * @property {Value} [compare-section] 3:8..20 gives the second curve that level and section
 * @property {Value} [time] How much of the path is drawn (0 to 1)
 * @property {"time" | "grow" | "turn" | "slice" | "outward" | Other} [animate] What play and a GIF run through: time, grow, turn, slice, outward
 * @property {Value} [speed] The cells that play passes in a second (0.1 to 1e6)
 * @property {"off" | "on" | Other} [follow] Viewer only: whether the camera stays with the head of the path: off, on
 * @property {Value} [cell] The index of the picked cell
 * @property {Value} [highlight] A..B lights that section and rings its ends
 * @property {Value} [cover] 3,3:8,10 lights the sections that cover this box
 * @property {Value} [max-ranges] The most sections that cover the box (1 to 64)
 * @property {Value} [size] The longest side of an export, as 100mm, or a page, as 1600x900px
 * @property {Value} [radius] The radius of an exported line or tube, as 1.5mm
 * @property {Value} [corners] How round the corners of a flat drawing are (0 to 1)
 * @property {"off" | "on" | "lift" | Other} [plotter] One plain stroke, which lift breaks at jumps: off, on, lift
 */

/** @typedef {KnownSettings & Record<string, Value>} Settings */
/** @typedef {"svg" | "png" | "tikz" | "tex" | "gif" | "obj" | "stl" | "glb" | "csv" | "json" | "html"} Format */

export const SETTING_NAMES = ["curve", "definition", "dim", "sides", "level", "levels", "exponent", "points", "values", "bytes", "columns", "bounds", "parts", "query", "summary", "scale", "range", "slice", "focus", "cut", "apart", "grow", "outward", "measure", "projection", "axes", "rotate", "vertices", "style", "through", "thickness", "explode", "color", "labels", "theme", "camera", "zoom", "pan", "compare", "compare-dim", "compare-section", "time", "animate", "speed", "follow", "cell", "highlight", "cover", "max-ranges", "size", "radius", "corners", "plotter"];

/** Settings that never earn an entry in the history. */
export const FLEETING = ["grow", "outward", "camera", "zoom", "pan", "time", "cell"];

/** Settings that are dragged or typed: one entry covers a burst of changes. */
export const GRADUAL = ["definition", "query", "range", "slice", "cut", "apart", "rotate", "thickness", "explode", "cover", "size", "radius", "corners"];

export const CONTROL_NAMES = ["curve", "examples", "dim", "level", "projection", "style", "compare", "play", "definition", "editor", "properties", "slice", "look", "export", "share", "help", "data"];

/** The picture's colours, as CSS variables. */
export const COLOURS = {
  light: "--paper: #fdfcf9; --text: #21242c; --fault: #b82c32; --accent: #186882;",
  dark: "--paper: #13151b; --text: #e4e6eb; --fault: #ff8a84; --accent: #6ccbcd;",
};
