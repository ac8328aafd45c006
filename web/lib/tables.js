// Written by scripts/generate from the tables in src/. Do not edit.

/** @typedef {string | number | bigint | null | undefined} Value */
/** @typedef {(string & {}) | number | bigint | null} Other Any value is accepted, and checked by the engine. */

/**
 * @typedef {object} KnownSettings
 * @property {Value} [curve] The name of a curve
 * @property {Value} [definition] A curve in the paper's notation, instead of a name
 * @property {Value} [dim] The dimension, 1 to 64; 3 unless the curve or the data has another
 * @property {Value} [sides] The box of gilbert, rows or snake, as 100x63 or 40x30x20
 * @property {Value} [level] The level of refinement, from 0
 * @property {Value} [levels] 1,2,3: those levels in a row
 * @property {Value} [exponent] 2 for the squared traversal, or more
 * @property {Value} [points] A file of points, to thread in the curve's order
 * @property {Value} [values] A column of numbers or a table of ranges, to lay along the curve
 * @property {Value} [bytes] Any file, whose bytes are laid along the curve
 * @property {Value} [image] A PNG or JPEG file, to draw as one line
 * @property {Value} [contrast] The contrast of the image, where 1 leaves it as it is (0.25 to 4)
 * @property {"off" | "on" | Other} [invert] Whether the image is drawn in light ink on dark paper: off, on
 * @property {Value} [capacity] Split each cell that holds more points than this (1 to 1e9)
 * @property {Value} [refine] Cells to split once more, named as in focus, as 3;3,1;2,4,4
 * @property {Value} [columns] The columns to read, by name or by number from 1, as lon,lat or start:2,end:3
 * @property {"point" | "comma" | Other} [decimal] The table's decimal mark: point, comma
 * @property {Value} [bounds] What points are scaled from, as -180,-90:180,90; or the ends of the colour scale
 * @property {Value} [parts] Cut the path into this many runs of equally many points, cells or leaves (1 to 1024)
 * @property {Value} [weights] The column whose sums the parts share equally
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
 * @property {"line" | "tube" | "tiles" | "outline" | "fill" | "wall" | "terrain" | Other} [style] How the path is drawn: line, tube, tiles, outline, fill, wall, terrain
 * @property {"off" | "on" | Other} [close] Whether the last cell is joined to the first: off, on
 * @property {Value} [rise] The height of a wall or a terrain above its base, as 20mm
 * @property {Value} [base] The thickness of the plate under a wall or a terrain, as 2mm
 * @property {"centroid" | "anchor" | Other} [through] The point of each tile that the line passes through: centroid, anchor
 * @property {Value} [thickness] The width of the line or tube, in cells (0.01 to 1)
 * @property {Value} [explode] How far tiles shrink apart (0 to 0.9)
 * @property {Value} [color] viridis, plasma, cividis, axis, child, pieces, a colour, or a gradient as navy,#ffcc00
 * @property {Value} [labels] none, or some of axes, ends, grid, numbers, previous, vertices, dots, lanes, bridges
 * @property {Value} [heading] A title above the picture
 * @property {Value} [note] Labels tied to cells, as 5:start here;12:the turn
 * @property {"auto" | "light" | "dark" | "print" | Other} [theme] The colour of the paper: auto, light, dark, print
 * @property {Value} [camera] The camera's yaw and pitch, in degrees
 * @property {Value} [zoom] The magnification; 1 shows everything (0.1 to 1e20)
 * @property {Value} [pan] The point in the middle of the picture, as x,y
 * @property {Value} [compare] A second curve to show beside the first
 * @property {Value} [compare-dim] The second curve's dimension, if it has another
 * @property {Value} [compare-section] 3:8..20 gives the second curve that level and section
 * @property {Value} [time] How much of the path is drawn (0 to 1)
 * @property {"faint" | "none" | Other} [rest] How the path is drawn beyond time: faint, none
 * @property {"time" | "grow" | "turn" | "slice" | "outward" | Other} [animate] What play and a GIF run through: time, grow, turn, slice, outward
 * @property {Value} [speed] The cells that play passes in a second (0.1 to 1e6)
 * @property {"off" | "on" | Other} [follow] Whether the camera stays with the head of the path: off, on
 * @property {Value} [cell] The index of the picked cell
 * @property {Value} [highlight] A..B lights that section and rings its ends
 * @property {Value} [cover] 3,3:8,10 marks the runs of the curve in this box
 * @property {Value} [max-ranges] The most ranges that cover the box (1 to 64)
 * @property {Value} [clusters] The sides of a box, as 5x5, whose runs colour each of its positions
 * @property {Value} [at] A time, as 1/5 or 0.2, with the nested pieces and cells that hold it
 * @property {"off" | "on" | Other} [squaring] Whether each coordinate at that time is taken as a time again: off, on
 * @property {Value} [visits] A point, as 1/2,1/2, with every time at which the curve reaches it
 * @property {Value} [stack] Two children, as 1,2, whose shared facets are pushed onto a stack and popped
 * @property {Value} [size] The longest side of an export, as 100mm, or a page, as A4 or 1600x900px
 * @property {Value} [margin] The space round a drawing, as 10mm
 * @property {Value} [paper] A drawing's background colour
 * @property {"off" | "on" | Other} [solution] Whether a PDF has a second page with the whole path: off, on
 * @property {Value} [radius] The radius of an exported line or tube, as 1.5mm
 * @property {Value} [corners] How round the corners of a flat drawing or a wall are (0 to 1)
 * @property {"off" | "on" | "lift" | Other} [plotter] One plain stroke, which lift breaks at jumps: off, on, lift
 */

/** @typedef {KnownSettings & Record<string, Value>} Settings */
/** @typedef {"svg" | "png" | "tikz" | "tex" | "gif" | "obj" | "stl" | "glb" | "csv" | "json" | "pdf" | "html"} Format */

export const SETTING_NAMES = ["curve", "definition", "dim", "sides", "level", "levels", "exponent", "points", "values", "bytes", "image", "contrast", "invert", "capacity", "refine", "columns", "decimal", "bounds", "parts", "weights", "query", "summary", "scale", "range", "slice", "focus", "cut", "apart", "grow", "outward", "measure", "projection", "axes", "rotate", "vertices", "style", "close", "rise", "base", "through", "thickness", "explode", "color", "labels", "heading", "note", "theme", "camera", "zoom", "pan", "compare", "compare-dim", "compare-section", "time", "rest", "animate", "speed", "follow", "cell", "highlight", "cover", "max-ranges", "clusters", "at", "squaring", "visits", "stack", "size", "margin", "paper", "solution", "radius", "corners", "plotter"];

export const CONTROL_NAMES = ["curve", "examples", "dim", "level", "projection", "style", "compare", "play", "definition", "editor", "properties", "slice", "look", "export", "share", "help", "data"];

/** The picture's colours, as CSS variables. */
export const COLOURS = {
  light: "--paper: #fdfcf9; --text: #21242c; --fault: #b82c32; --accent: #186882;",
  dark: "--paper: #13151b; --text: #e4e6eb; --fault: #ff8a84; --accent: #6ccbcd;",
};
