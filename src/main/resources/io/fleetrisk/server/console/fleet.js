// The fleet: who needs attention, the heat map, and the priorities.

import { attentionCard, byUrgency } from './attention.js';
import { empty, field, h, pager, setOptions, show, table } from './dom.js';
import { change, count, doubtLabel, doubtMark, doubtOf, index, levelMark, LEVELS, vesselLink } from './marks.js';
import { may, store, vesselName } from './store.js';

const ROWS = 25;
const CARDS = 4;
const MOST_TILES = 2_000;

const FILTERS = {
  all: ['All vessels', () => true],
  alerts: ['With an open alert', entry => entry.alert],
  raised: ['Above baseline', entry => entry.raised],
  doubt: ['With old or missing data', entry => entry.doubt],
};

// These outlive the page, so that Back returns to the same search.
const search = h('input', { type: 'search', id: 'search', placeholder: 'Name, IMO, MMSI or class' });
const filter = setOptions(h('select'), Object.entries(FILTERS).map(([value, [label]]) => [value, label]));
const scope = h('select', { 'aria-label': 'Assessment' });
let scopeChosen = false;
scope.oninput = () => { scopeChosen = true; };

const plain = text => text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();

function matching(entries) {
  const words = plain(search.value).split(/\s+/).filter(Boolean);
  const found = ({ vessel }) => {
    const text = plain([vessel.name, vessel.id, vessel.imo && `imo${vessel.imo}`, vessel.mmsi, vessel.class].join(' '));
    return words.every(word => text.includes(word));
  };
  return entries.filter(FILTERS[filter.value][1]).filter(entry => !words.length || found(entry));
}

function tally(entries) {
  const figure = (label, test) => h('span', null, h('strong', null, entries.filter(test).length.toLocaleString('en')), ` ${label}`);
  return [
    figure('with new alerts', entry => entry.alert?.state === 'open'),
    figure('above baseline', FILTERS.raised[1]),
    figure('with old or missing data', FILTERS.doubt[1]),
    figure('in the fleet', FILTERS.all[1]),
  ];
}

function cell(vessel, assessment) {
  if (!vessel.assessments.includes(assessment.id)) return h('td.unused', null, h('span', { title: 'Not used on this vessel' }, '·'));
  const ranking = vessel.rankings.find(each => each.assessment === assessment.id);
  const { highest, mostRaised } = ranking ?? {};
  const doubt = ranking ? doubtOf(vessel, ranking) : 'never';
  const unheard = !doubt && ranking.signals.never > 0;
  const alert = vessel.alerts.find(each => each.assessment === assessment.id);
  const gap = doubt ? doubtLabel(doubt) : unheard && `${ranking.signals.never} unheard`;
  return h('td', null, h('a.cell', {
    href: vesselLink(vessel.id, assessment.id, alert?.hazard ?? mostRaised?.hazard),
    title: [highest && `Highest: ${highest.name}`, mostRaised && `Most raised: ${mostRaised.name}`,
      unheard && `${count(ranking.signals.never, 'signal')} never heard from`].filter(Boolean).join('\n'),
    'data-level': highest?.level ?? 'none',
    'data-doubt': doubt,
    'data-partial': unheard,
    'data-steady': !mostRaised && !alert && !doubt,
    'data-alert': alert?.state,
  },
  h('span', null, h('strong', null, index(highest?.riskIndex)), ` ${highest?.level ?? 'unrated'}`),
  h('small', null, alert && h('b', null, 'Alert'), mostRaised && change(mostRaised), gap && h('span', null, gap))));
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
const mosaic = entries => h('div.mosaic', { 'aria-hidden': 'true' }, entries.slice(0, MOST_TILES).map(({ vessel, doubt, alert, notable }) =>
  h('a', {
    href: vesselLink(vessel.id),
    tabindex: -1,
    title: [vessel.name, vessel.level, doubtLabel(doubt)].filter(Boolean).join(' · '),
    'data-level': vessel.level ?? 'none',
    'data-steady': !notable,
    'data-doubt': doubt,
  }, alert && '!')));

// One assessment at a time, since the indices of different methods do not compare.
function priorityList() {
  const assessment = scope.value;
  const ranked = store.priorities.get(assessment)?.priorities ?? [];
  if (!ranked.length) return empty('No hazard has been ranked.');
  return h('ol', null, ranked.map(priority => {
    const { vesselId, hazard, dataStatus } = priority;
    const doubt = doubtOf({ alerts: store.vessels.get(vesselId)?.alerts ?? [], dataStatus });
    return h('li', { 'data-key': `${vesselId}/${assessment}/${hazard}` },
      h('a', { href: vesselLink(vesselId, assessment, hazard) },
        h('span', null, h('strong', null, vesselName(vesselId)), h('small', null, priority.name)),
        h('span.marks', null, doubtMark(doubt), levelMark(priority.level, doubt), h('strong', null, index(priority.riskIndex)))));
  }));
}

const legend = () => h('p.legend', null, LEVELS.map(level => levelMark(level)),
  h('span.mark', { 'data-doubt': 'stale' }, 'Old or missing data'),
  h('small', null, 'A cell has the highest risk index, and ▲ the largest rise of any hazard. Pale cells are at their baseline.'));

export function fleetPage(root) {
  const [figures, cards, map, priorities] = [h('p.tally'), h('div.cards'), h('div.heat'), h('div.priorities')];
  const pages = pager(root, ROWS, draw);
  setOptions(scope, [...store.assessments.values()].map(({ id, name }) => [id, name]));
  root.append(
    h('section', { id: 'attention' }, h('div.heading', null, h('h1', null, 'Needs attention'), figures), cards),
    h(may('read-fleet') ? 'div.columns' : 'div', null,
      h('section.panel', null,
        h('div.heading', null, h('h2', null, 'Fleet'), field('Search', search), field('Show', filter)), map, legend()),
      may('read-fleet') && h('section.panel', null,
        h('div.heading', null, h('h2', null, 'Priorities'), scope), priorities)));
  root.addEventListener('input', () => {
    pages.reset();
    draw();
  });

  function draw() {
    const entries = byUrgency([...store.vessels.values()]);
    const urgent = entries.filter(entry => entry.notable).slice(0, CARDS);
    const found = matching(entries);
    const { shown, controls } = pages.of(found);
    const pressing = entries[0]?.alert?.assessment ?? entries[0]?.raised?.assessment;
    if (!scopeChosen && store.assessments.has(pressing) && document.activeElement !== scope) scope.value = pressing;
    show(figures, tally(entries));
    show(cards, urgent.length ? urgent.map(attentionCard) : empty('No open alert, no marked rise, and no vessel with old data.'));
    show(map, found.length > ROWS && mosaic(found), found.length ? heatMap(shown) : empty('No vessel matches.'), controls);
    show(priorities, priorityList());
  }
  return { draw };
}
