// What one hazard did on one vessel, by the hour, with its alerts, repairs and judgements marked.

import { get } from './api.js';
import { timeChart } from './chart.js';
import { empty, field, h, setOptions, show, table } from './dom.js';
import { logList } from './logbook.js';
import { exact, index, utc } from './marks.js';
import { now } from './store.js';

const HOUR = 3_600;
const SPANS = [['48', '48 hours'], ['168', '7 days'], ['720', '30 days'], ['2160', '90 days']];
const HEIGHT = 220;
const MOST_LINES = 1_000;
const LINES_SHOWN = 8;
const REFRESH_MILLIS = 3_000;
const MARKS = [
  { sign: '▲', name: 'Alert', colour: '--up', fits: ({ kind }) => kind === 'raised' || kind === 'escalated' },
  { sign: '✚', name: 'Repair', colour: '--mended', fits: ({ kind, text }) => kind === 'report' && text.startsWith('REPAIRED') },
  { sign: '◆', name: 'Judgement', colour: '--ink', fits: ({ kind }) => kind === 'judgement' || kind === 'withdrawal' },
];
const MARK_HEIGHT = 13;

/** It has `draw`, `fetch`, `wants` and `leave` as a page has. `root` must be in the document. */
export function hazardHistory(root, vessel, assessment) {
  const span = setOptions(h('select', { name: 'span' }), SPANS);
  const [title, frame, below] = [h('h2'), h('div.chart', { role: 'img', 'aria-label': 'History. The figures are below.' }), h('div')];
  span.value = '168';
  root.append(h('div.heading', null, title, field('Last', span)), frame, below);
  let [shown, fetchedAt] = [null, 0];

  /** Each kind has a row of its own above the plot, so that they do not hide each other. */
  function drawMarks(chart) {
    const { ctx, bbox } = chart;
    ctx.save();
    Object.assign(ctx, { font: `${12 * devicePixelRatio}px system-ui`, textAlign: 'center', textBaseline: 'bottom' });
    MARKS.forEach(({ sign, colour, fits }, row) => {
      ctx.fillStyle = getComputedStyle(frame).getPropertyValue(colour);
      shown?.entries.filter(fits).forEach(({ time }) =>
        ctx.fillText(sign, chart.valToPos(Date.parse(time) / 1000, 'x', true), bbox.top - (4 + row * MARK_HEIGHT) * devicePixelRatio));
    });
    ctx.restore();
  }
  const chart = timeChart(frame, HEIGHT, ['Risk index', 'Peak degree'], true,
    { padding: [MARKS.length * MARK_HEIGHT + 6, 16, 0, 0], hooks: { draw: [drawMarks] } });

  async function fetch(hazard) {
    if (shown?.hazard === hazard && shown.span === span.value && now() - fetchedAt < REFRESH_MILLIS) return;
    fetchedAt = now();
    const asked = { hazard, span: span.value, first: (Math.floor(now() / 1000 / HOUR) - span.value + 1) * HOUR };
    const query = new URLSearchParams({ assessment, hazard, from: new Date(asked.first * 1000).toISOString() });
    shown = await Promise.all([get(`vessels/${encodeURIComponent(vessel)}/history?${query}`),
      get(`logbook?${query}&${new URLSearchParams({ vessel, limit: MOST_LINES })}`)])
      .then(([history, log]) => ({ ...asked, ...history, ...log }), error => ({ ...asked, points: [], entries: [], fault: error.message }));
    // An hour with no data is a gap in the lines, not a healthy zero.
    const byStart = new Map(shown.points.map(point => [Date.parse(point.start) / 1000, point]));
    const times = Array.from({ length: Number(asked.span) + 1 }, (unused, step) => asked.first + step * HOUR);
    chart.setData([times, ...['riskIndex', 'peak'].map(name => times.map(time => byStart.get(time)?.[name] ?? null))]);
  }

  function draw(hazard) {
    const current = shown?.hazard === hazard.id;
    show(title, `History: ${hazard.name}`);
    frame.dataset.outdated = !current;
    if (!current || shown.fault) return show(below, empty(current ? `No history now: ${shown.fault}` : 'Loading.'));
    const { points, entries, next } = shown;
    return show(below,
      h('p.legend.muted', null, MARKS.map(({ sign, name, fits }) => `${sign} ${name} (${entries.filter(fits).length})`).join('  '),
        next && `. Only the newest ${MOST_LINES} events are marked`, '. Hours are in UTC.'),
      logList(entries.slice(0, LINES_SHOWN)),
      entries.length > LINES_SHOWN && h('details', { 'data-key': 'lines' }, h('summary', null, 'Earlier events'), logList(entries.slice(LINES_SHOWN))),
      points.length === 0 ? empty('There is no data in this span.') : h('details', { 'data-key': 'figures' }, h('summary', null, 'The figures'),
        table(['Hour', '#Risk index', '#Peak degree'], points.toReversed().map(({ start, peak, riskIndex }) => h('tr', { 'data-key': start },
          h('th', { scope: 'row' }, utc(start)), h('td.number', null, exact(riskIndex)), h('td.number', null, index(peak)))))));
  }

  span.onchange = () => dispatchEvent(new Event('outdated'));
  return { draw, fetch, wants: () => now() - fetchedAt > REFRESH_MILLIS, leave: chart.destroy };
}
