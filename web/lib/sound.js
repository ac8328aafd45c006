// Sound for the lanes view: each axis plays a short note when its coordinate changes.

/** The semitones of a pentatonic scale, in which no two notes clash. */
const SCALE = [0, 2, 4, 7, 9];
const LOWEST_HERTZ = 131;
/** The number of steps of the scale over which the axes' lowest notes are spread. */
const SPREAD = 15;
/** The number of steps of the scale that an axis can rise above its lowest note. */
const RANGE = 7;
const SECONDS = 0.35;
const LOUDNESS = 0.16;
/** @type {OscillatorType[]} */
const TIMBRES = ["sine", "triangle"];

/**
 * The audio context, which all figures share because browsers allow only a few.
 * @type {AudioContext | undefined}
 */
let context;

/**
 * Returns a note's frequency, which rises with both its axis and its coordinate.
 * @param {import("./protocol.js").Note} note
 */
function hertz({ axis, dim, coordinate, coordinates }) {
  const lowest = Math.round((axis * SPREAD) / dim);
  const step = lowest + Math.floor(coordinate * Math.min(1, (RANGE + 1) / coordinates));
  const semitones = 12 * Math.floor(step / SCALE.length) + SCALE[step % SCALE.length];
  return LOWEST_HERTZ * 2 ** (semitones / 12);
}

/** @param {import("./protocol.js").Note[]} notes */
export function play(notes) {
  context ??= new AudioContext();
  void context.resume();
  const now = context.currentTime;
  for (const note of notes) {
    const oscillator = new OscillatorNode(context, {
      type: TIMBRES[note.axis % TIMBRES.length],
      frequency: hertz(note),
    });
    const panner = new StereoPannerNode(context, { pan: (1.6 * (note.axis + 0.5)) / note.dim - 0.8 });
    const envelope = new GainNode(context, { gain: 0 });
    envelope.gain.setValueAtTime(0, now);
    envelope.gain.linearRampToValueAtTime(LOUDNESS / notes.length, now + 0.008);
    envelope.gain.exponentialRampToValueAtTime(1e-4, now + SECONDS);
    oscillator.connect(envelope).connect(panner).connect(context.destination);
    oscillator.start(now);
    oscillator.stop(now + SECONDS);
  }
}
