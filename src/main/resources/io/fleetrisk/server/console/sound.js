// The sound for an alert of high or critical priority that nobody has seen.

import { h, onAction } from './dom.js';
import { totals } from './store.js';

const KEY = 'fleetrisk.sound';
const REPEAT_MILLIS = 10_000;
const TONES = { high: [660, 880], critical: [880, 660, 880, 660] };
const TONE_SECONDS = 0.22;

let audio = null;
let [soundedAt, soundedFor] = [-Infinity, null];

const isWanted = () => localStorage.getItem(KEY) === 'on';

function play(tones) {
  tones.forEach((frequency, at) => {
    const tone = new OscillatorNode(audio, { frequency, type: 'triangle' });
    tone.connect(new GainNode(audio, { gain: 0.3 })).connect(audio.destination);
    tone.start(audio.currentTime + at * TONE_SECONDS);
    tone.stop(audio.currentTime + (at + 0.8) * TONE_SECONDS);
  });
}

/** Call it at each event. Timers are slowed in a hidden tab, but the monitor's events are not. */
export function soundIfDue() {
  const { unseenPriority } = totals();
  const priority = unseenPriority in TONES ? unseenPriority : null;
  if (priority && isWanted() && audio?.state === 'running' && (priority !== soundedFor || performance.now() - soundedAt >= REPEAT_MILLIS)) {
    play(TONES[priority]);
    soundedAt = performance.now();
  }
  soundedFor = priority;
}

/** A browser lets a page sound only after a click or a key, so after a reload the button says that it waits for one. */
export function soundButton() {
  const state = !isWanted() ? 'off' : audio?.state === 'running' ? 'on' : 'waits for a click';
  return h('button', { 'data-action': 'sound', 'data-state': state, 'aria-pressed': String(state === 'on') }, `Sound ${state}`);
}

export function startSound(redraw) {
  function wake() {
    if (!isWanted()) return;
    audio ??= Object.assign(new AudioContext(), { onstatechange: redraw });
    audio.resume();
  }
  onAction(document, 'sound', ({ state }) => {
    localStorage.setItem(KEY, state === 'on' ? 'off' : 'on');
    wake();
    if (state !== 'on') play(TONES.high.slice(0, 1));
    redraw();
  });
  ['click', 'keydown'].forEach(gesture => addEventListener(gesture, wake));
}
