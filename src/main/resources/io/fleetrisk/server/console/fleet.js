// The fleet: the worklist, the heat map, and the priorities.

import { empty, field, h, pager, setOptions, show, table } from './dom.js';
import { change, count, doubtLabel, doubtOf, index, levelMark, LEVELS, vesselLink } from './marks.js';
import { priorityList } from './priorities.js';
import { loadVessels, may, store, totals } from './store.js';
import { worklist } from './worklist.js';

const ROWS = 25;
const MOST_TILES = 2_000;

const FILTERS = {
  all: ['All vessels', () => true],
  alerts: ['With an open alert', ({ vessel }) => vessel.alerts.some(alert => !alert.shelved)],
  raised: ['Above baseline', ({ vessel }) => vessel.rankings.some(ranking => ranking.mostRaised)],
  doubt: ['With old or missing data', entry => entry.doubt],
};

// These outlive the page, so that Back returns to the same search.
const query = h('input', { type: 'search', id: 'query', placeholder: 'Ship, hazard or signal' });
const search = h('input', { type: 'search', id: 'search', maxlength: 256, placeholder: 'Name, IMO, MMSI or class' });
const filter = setOptions(h('select'), Object.entries(FILTERS).map(([value, [label]]) => [value, label]));
const scope = h('select', { 'aria-label': 'Assessment' });
let scopeChosen = false;
scope.oninput = () => { scopeChosen = true; };

const plain = text => text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();

/** The monitor's own order, and among equals those with doubtful data first. */
const byUrgency = vessels => vessels.map(vessel => ({ vessel, doubt: doubtOf(vessel) }))
  .sort((one, other) => other.vessel.urgency - one.vessel.urgency || Boolean(other.doubt) - Boolean(one.doubt));

function matching(entries) {
  const words = plain(search.value).split(/\s+/).filter(Boolean);
  const found = ({ vessel }) => {
    const text = plain([vessel.name, vessel.id, vessel.imo && `imo${vessel.imo}`, vessel.mmsi, vessel.class].join(' '));
    return words.every(word => text.includes(word));
  };
  return entries.filter(FILTERS[filter.value][1]).filter(entry => !words.length || found(entry));
}

function tally(entries) {
  const figure = (number, label) => h('span', null, h('strong', null, number.toLocaleString('en')), ` ${label}`);
  const { vessels, withUnseen } = totals();
  return [
    figure(withUnseen, 'with unseen alerts'),
    !store.partial && [
      figure(entries.filter(FILTERS.raised[1]).length, 'above baseline'),
      figure(entries.filter(FILTERS.doubt[1]).length, 'with old or missing data')],
    figure(vessels, 'in the fleet'),
  ];
}

function cell(vessel, assessment) {
  if (!vessel.assessments.includes(assessment.id)) return h('td.unused', null, h('span', { title: 'Not used on this vessel' }, '·'));
  const ranking = vessel.rankings.find(each => each.assessment === assessment.id);
  const { highest, mostRaised } = ranking ?? {};
  const doubt = ranking ? doubtOf(vessel, ranking) : 'never';
  const unheard = !doubt && ranking.signals.never > 0;
  const alerts = vessel.alerts.filter(each => each.assessment === assessment.id && !each.shelved);
  const [alert] = alerts.toSorted((one, other) => LEVELS.indexOf(other.priority) - LEVELS.indexOf(one.priority));
  const gap = doubt ? doubtLabel(doubt) : unheard && `${ranking.signals.never} unheard`;
  return h('td', null, h('a.cell', {
    href: vesselLink(vessel.id, assessment.id, alert?.hazard ?? mostRaised?.hazard),
    title: [highest && `Highest: ${highest.name}`, mostRaised && `Most raised: ${mostRaised.name}`,
      unheard && `${count(ranking.signals.never, 'signal')} never heard from`].filter(Boolean).join('\n'),
    'data-level': alert?.priority ?? highest?.level ?? 'none',
    'data-doubt': doubt,
    'data-partial': unheard,
    'data-steady': !mostRaised && !alert && !doubt,
    'data-alert': alerts[0]?.state,
  },
  h('span', null, h('strong', null, index(highest?.riskIndex)), ` ${highest?.level ?? 'unrated'}`),
  h('small', null, alert && h('b', null, `Alert: ${alert.priority}`), mostRaised && change(mostRaised), gap && h('span', null, gap))));
}

function heatMap(entries) {
  const assessments = [...store.assessments.values()];
  return table(['Vessel', ...assessments.map(({ name }) => name)], entries.map(({ vessel }) =>
    h('tr', { 'data-key': vessel.id },
      h('th', { scope: 'row' }, h('a', { href: vesselLink(vessel.id) }, vessel.name),
        h('small', null, [vessel.id, vessel.class].filter(Boolean).join(' · '))),
      assessments.map(assessment => cell(vessel, assessment)))));
}

// For the eye and the mouse. The table under it has the same vessels, in the same order, for the keyboard.
const mosaic = entries => h('div.mosaic', { 'aria-hidden': 'true' }, entries.slice(0, MOST_TILES).map(({ vessel, doubt }) =>
  h('a', {
    href: vesselLink(vessel.id),
    tabindex: -1,
    title: [vessel.name, vessel.priority ? `${vessel.priority} alert` : vessel.level, doubtLabel(doubt)].filter(Boolean).join(' · '),
    'data-level': vessel.priority ?? vessel.level ?? 'none',
    'data-steady': !vessel.urgency && !doubt,
    'data-doubt': doubt,
  }, vessel.priority && '!')));

const legend = () => h('p.legend', null, LEVELS.map(level => levelMark(level)),
  h('span.mark', { 'data-doubt': 'stale' }, 'Old or missing data'),
  h('small', null, 'A cell has the highest risk index, and ▲ the largest rise of any hazard. An alert\'s priority sets its colour. Pale cells are at their baseline.'));

export function fleetPage(root) {
  const [figures, items, map, priorities] = [h('p.tally'), h('div', { id: 'worklist' }), h('div.heat'), h('div.priorities')];
  const pages = pager(root, ROWS, draw);
  const list = worklist(items, () => ({ search: query.value }),
    () => (query.value.trim() ? 'Nothing on the worklist matches.' : 'No alert needs a look, and no hazard is rising.'));
  setOptions(scope, [...store.assessments.values()].map(({ id, name }) => [id, name]));
  root.append(
    h('section.panel', null, h('div.heading', null, h('h1', null, 'Worklist'), figures, field('Search', query)), items),
    h(may('read-fleet') ? 'div.columns' : 'div', null,
      h('section.panel', null,
        h('div.heading', null, h('h2', null, 'Fleet'), field('Search', search), field('Show', filter)), map, legend()),
      may('read-fleet') && h('section.panel', null,
        h('div.heading', null, h('h2', null, 'Priorities'), scope), priorities)));
  root.addEventListener('input', ({ target }) => {
    if (target === query || target === search) root.dispatchEvent(new Event('outdated', { bubbles: true }));
    pages.reset();
    draw();
  });

  function draw() {
    const entries = byUrgency([...store.vessels.values()]);
    const found = matching(entries);
    const { shown, controls } = pages.of(found);
    const first = entries[0]?.vessel;
    const pressing = (first?.alerts.find(alert => alert.assessment && !alert.shelved) ?? first?.rankings.find(ranking => ranking.mostRaised))?.assessment;
    if (!scopeChosen && store.assessments.has(pressing) && document.activeElement !== scope) scope.value = pressing;
    list.draw();
    show(figures, tally(entries));
    show(map, store.partial && h('p.muted', null, 'Only the most urgent vessels are listed and filtered here. The search covers the whole fleet.'),
      found.length > ROWS && mosaic(found), found.length ? heatMap(shown) : empty('No vessel matches.'), controls);
    show(priorities, priorityList(scope.value));
  }

  async function fetch() {
    const searched = store.partial && store.search !== search.value;
    store.search = search.value;
    await Promise.all([list.fetch(), searched && loadVessels()]);
  }
  return { ...list, draw, fetch };
}
