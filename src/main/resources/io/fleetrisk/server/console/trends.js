// Charts of the fleet windows of one hazard.

import { get, path } from './api.js';
import { empty, field, h, setOptions, show, table } from './dom.js';
import { index, utc } from './marks.js';
import { now, store } from './store.js';
import uPlot from './uPlot.esm.js';

const SIZES = { '1h': { label: 'Hourly, last 48 hours', seconds: 3_600, count: 48 }, '1d': { label: 'Daily, last 35 days', seconds: 86_400, count: 35 } };
const CHARTS = [
  { title: 'Vessels', series: [['vesselsReporting', 'Reporting'], ['vesselsDegraded', 'Degraded (peak of 0.5 or more)']] },
  { title: 'Peak degree, from 0 (normal) to 1 (alarm)', fraction: true, series: [['meanPeak', 'Mean'], ['maxPeak', 'Greatest']] },
  { title: 'Events', series: [['alarms', 'Alarms'], ['failures', 'Failures']] },
];
const HEIGHT = 260;

function plot(element, { series, fraction }) {
  const colour = name => getComputedStyle(element).getPropertyValue(name);
  const axis = { stroke: colour('--muted'), grid: { stroke: colour('--line'), width: 1 }, ticks: { show: false } };
  return new uPlot({
    width: element.clientWidth,
    height: HEIGHT,
    tzDate: seconds => uPlot.tzDate(new Date(seconds * 1000), 'Etc/UTC'),
    cursor: { drag: { x: false }, y: false },
    legend: { live: false },
    scales: { y: { range: (chart, least, most) => [0, fraction ? 1 : Math.max(2, Math.ceil((most ?? 0) * 1.1))] } },
    axes: [
      { ...axis, size: 28, space: 70, values: (chart, ticks) => ticks.map(tick => utc(tick * 1000).slice(...(tick % 86_400 ? [11, 16] : [5, 10]))) },
      { ...axis, size: 44, ...(!fraction && { incrs: [1, 10, 100, 1e3, 1e4, 1e5, 1e6].flatMap(step => [step, 2 * step, 5 * step]) }) },
    ],
    series: [{}, ...series.map(([, label], second) => ({
      label,
      stroke: colour(second ? '--up' : '--accent'),
      width: 2,
      dash: second ? [6, 4] : undefined,
      points: { show: true, size: second ? 4 : 6 },
    }))],
  }, [[], [], []], element);
}

/** The start of every window in the span. One in which nobody reported is a gap in the lines, not a healthy zero. */
function starts({ seconds, count }) {
  const newest = Math.floor(now() / 1000 / seconds) * seconds;
  return Array.from({ length: count }, (unused, step) => newest - (count - 1 - step) * seconds);
}

const figures = windows => table(['Start', '#Reporting', '#Degraded', '#Mean peak', '#Greatest peak', '#Alarms', '#Failures'],
  windows.toReversed().map(each => h('tr', null, h('th', { scope: 'row' }, utc(each.start)),
    [each.vesselsReporting, each.vesselsDegraded, index(each.meanPeak), index(each.maxPeak), each.alarms, each.failures]
      .map(value => h('td.number', null, value)))));

export function trendsPage(root, assessmentId, hazardId, sizeId) {
  const watched = [...store.assessments.values()].flatMap(assessment => assessment.hazards
    .filter(hazard => hazard.signals.length).map(hazard => [`${assessment.id}/${hazard.id}`, `${assessment.name}: ${hazard.name}`]));
  if (!watched.length) return { draw: () => show(root, empty('No hazard in the model has a signal, so there is nothing to chart.')) };
  const hazard = setOptions(h('select'), watched);
  const size = setOptions(h('select'), Object.entries(SIZES).map(([id, { label }]) => [id, label]));
  const alerts = [...store.vessels.values()].flatMap(vessel => vessel.alerts);
  hazard.value = [`${assessmentId}/${hazardId}`, ...alerts.map(alert => `${alert.assessment}/${alert.hazard}`)]
    .find(wanted => watched.some(([id]) => id === wanted)) ?? watched[0][0];
  if (Object.hasOwn(SIZES, sizeId)) size.value = sizeId;
  const frames = CHARTS.map(({ title }) => h('div.chart', { role: 'img', 'aria-label': `${title}. The table below has the figures.` }));
  const list = h('div', { id: 'windows' });
  root.append(h('section.panel', null,
    h('div.heading', null, h('h1', null, 'Fleet trends'), field('Hazard', hazard), field('Windows (UTC)', size)),
    h('div.charts', null, CHARTS.map(({ title }, at) => h('figure', null, h('figcaption', null, title), frames[at]))), list));
  const plots = CHARTS.map((chart, at) => plot(frames[at], chart));
  const resizing = new ResizeObserver(() => plots.forEach((each, at) => each.setSize({ width: frames[at].clientWidth, height: HEIGHT })));
  resizing.observe(root);
  let windows = null;

  async function fetch() {
    const [chosen, span] = [hazard.value, size.value];
    const [assessment, id] = chosen.split('/');
    const from = new Date(starts(SIZES[span])[0] * 1000).toISOString();
    const answer = await get(path`fleet/windows?assessment=${assessment}&hazard=${id}&size=${span}&from=${from}`);
    if (chosen === hazard.value && span === size.value) windows = answer.windows;
  }

  function draw() {
    const times = starts(SIZES[size.value]);
    const byStart = new Map(windows?.map(each => [Date.parse(each.start) / 1000, each]));
    CHARTS.forEach(({ series }, at) =>
      plots[at].setData([times, ...series.map(([name]) => times.map(time => byStart.get(time)?.[name] ?? null))]));
    show(list, windows?.length ? figures(windows) : empty(windows ? 'No vessel reported on this hazard in this span.' : 'Loading.'));
  }

  root.addEventListener('change', () => {
    windows = null;
    history.replaceState(null, '', `#/trends/${hazard.value}/${size.value}`);
    draw();
    root.dispatchEvent(new Event('outdated', { bubbles: true }));
  });
  return {
    draw,
    fetch,
    wants: (event, data) => event === 'window' && `${data.assessment}/${data.hazard}` === hazard.value && data.size === size.value,
    leave() {
      resizing.disconnect();
      plots.forEach(each => each.destroy());
    },
  };
}
