// Charts of the fleet windows of one hazard.

import { get, path } from './api.js';
import { timeChart } from './chart.js';
import { empty, field, h, setOptions, show, table } from './dom.js';
import { index, utc } from './marks.js';
import { now, store } from './store.js';

const SIZES = { '1h': { label: 'Hourly, last 48 hours', seconds: 3_600, count: 48 }, '1d': { label: 'Daily, last 35 days', seconds: 86_400, count: 35 } };
const CHARTS = [
  { title: 'Vessels', series: [['vesselsReporting', 'Reporting'], ['vesselsDegraded', 'Degraded (peak of 0.5 or more)']] },
  { title: 'Peak degree, from 0 (normal) to 1 (alarm)', fraction: true, series: [['meanPeak', 'Mean'], ['maxPeak', 'Greatest']] },
  { title: 'Events', series: [['alarms', 'Alarms'], ['failures', 'Failures']] },
];
const HEIGHT = 260;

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
  const plots = CHARTS.map(({ series, fraction }, at) => timeChart(frames[at], HEIGHT, series.map(([, label]) => label), fraction));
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
    leave: () => plots.forEach(each => each.destroy()),
  };
}
