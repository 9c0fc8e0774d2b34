// How levels, data status, numbers and times look everywhere. Each colour comes with a word.

import { path } from './api.js';
import { h } from './dom.js';
import { now } from './store.js';

export const LEVELS = ['low', 'medium', 'high', 'critical'];

const DOUBTS = {
  stale: 'Stale data',
  faulty: 'Faulty sensor',
  never: 'No data',
  silent: 'Silent',
  clock: 'Clock wrong',
  data: 'Data alert',
  unmonitored: 'No sensors',
};

export const index = value => (value == null ? '–' : value.toFixed(2));

export const exact = value => (value == null ? '–' : value.toFixed(3));

export const count = (number, noun) => `${number.toLocaleString('en')} ${noun}${number === 1 ? '' : 's'}`;

export const rise = ({ riskIndex, baselineIndex }) => (baselineIndex == null ? 0 : riskIndex - baselineIndex);

export function change(hazard, format = index) {
  const amount = rise(hazard);
  if (Number(format(amount)) === 0) return null;
  return amount > 0 ? h('span.up', null, `▲ +${format(amount)}`) : h('span.down', null, `▼ −${format(-amount)}`);
}

/** A level. With a doubt it is hatched, and a low one loses its colour. */
export const levelMark = (level, doubt) => h('span.mark', { 'data-level': level ?? 'none', 'data-doubt': doubt }, level ?? 'unrated');

export const doubtMark = doubt => doubt && h('span.mark', { 'data-doubt': doubt }, DOUBTS[doubt]);

export const doubtLabel = doubt => DOUBTS[doubt];

/**
 * Why a vessel's figures, or those of one of its rankings, cannot be taken as current; or null.
 * A silent vessel's signals can still be `live`, since a contact reports only changes, so its data alert counts too.
 */
export function doubtOf(vessel, ranking) {
  const status = (ranking ?? vessel).dataStatus;
  const grounds = vessel.alerts.find(alert => alert.type === 'data')?.standing.filter(ground => ground !== 'faulty') ?? [];
  if (grounds.length && status !== 'faulty') return grounds.length === 1 ? grounds[0] : 'data';
  if (ranking && Object.values(ranking.signals).every(signals => signals === 0)) return 'unmonitored';
  return status === 'live' ? null : status;
}

export const utc = time => `${new Date(time).toISOString().slice(0, 19).replace('T', ' ')} UTC`;

export const utcInput = name => h('input', { name, type: 'datetime-local', required: true });

export const fromUtcInput = ({ value }) => new Date(`${value}Z`).toISOString();

export function age(time) {
  const seconds = Math.max(0, (now() - Date.parse(time)) / 1000);
  const [size, unit] = [[86_400, 'd'], [3_600, 'h'], [60, 'min']].find(([span]) => seconds >= 2 * span) ?? [1, 's'];
  return h('time', { datetime: time, title: utc(time) }, `${Math.floor(seconds / size)} ${unit} ago`);
}

export function vesselLink(id, assessment, hazard) {
  if (!assessment) return path`#/vessel/${id}`;
  return hazard ? path`#/vessel/${id}/${assessment}/${hazard}` : path`#/vessel/${id}/${assessment}`;
}

/** A risk index on a scale from 0 to 1, with a tick at its baseline. */
export function bar({ riskIndex, baselineIndex, level }, doubt) {
  const at = value => `${(100 * value).toFixed(1)}%`;
  return h('svg.bar', { 'aria-hidden': 'true', 'data-level': level, 'data-doubt': doubt },
    h('rect.track', { y: 4, width: '100%', height: 8, rx: 2 }),
    h('rect.fill', { y: 4, width: at(riskIndex), height: 8, rx: 2 }),
    baselineIndex != null && h('line', { x1: at(baselineIndex), x2: at(baselineIndex), y1: 0, y2: 16 }));
}
