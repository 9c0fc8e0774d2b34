// One vessel: its ranked hazards against their baseline, and why each stands where it does.

import { get, path } from './api.js';
import { empty, h, onAction, show, table } from './dom.js';
import { explanation, hazardDetail, hazardDoubt, isIdle } from './explanation.js';
import { hazardHistory } from './history.js';
import { judgementForm } from './judgement.js';
import { age, bar, change, count, doubtMark, doubtOf, exact, levelMark, LEVELS, rise, vesselLink } from './marks.js';
import { report } from './report.js';
import { shelfTable, shelveButton } from './shelves.js';
import { may, store } from './store.js';
import { worklist } from './worklist.js';

const isImpaired = status => status === 'faulty' || status === 'stale';

function firstAssessment(vessel) {
  const urgency = ({ dataStatus, mostRaised, highest }) => {
    if (isImpaired(dataStatus)) return 2;
    return mostRaised ? rise(mostRaised) : LEVELS.indexOf(highest?.level) - LEVELS.length;
  };
  return vessel.alerts.find(alert => vessel.assessments.includes(alert.assessment))?.assessment
    ?? vessel.rankings.toSorted((one, other) => urgency(other) - urgency(one))[0]?.assessment
    ?? vessel.assessments[0];
}

const header = vessel => h('div.heading', null, h('h1', null, vessel.name), doubtMark(doubtOf(vessel)), h('span.muted', null,
  [vessel.imo ? `IMO ${vessel.imo}` : vessel.id, vessel.mmsi && `MMSI ${vessel.mmsi}`, vessel.class].filter(Boolean).join(' · ')),
shelveButton({ vesselId: vessel.id }, 'Shelve the vessel'));

const actions = (subject, hazard) => may('acknowledge') && h('div.actions', null,
  hazard.evidence.length > 0 && h('button', { 'data-action': 'report' }, 'Report a failure or repair'), shelveButton(subject));

const tabs = (vessel, current) => vessel.assessments.map(id => {
  const ranking = vessel.rankings.find(each => each.assessment === id);
  const doubt = ranking ? doubtOf(vessel, ranking) : 'never';
  return h('a', { href: vesselLink(vessel.id, id), 'aria-current': id === current && 'page' }, store.assessments.get(id).name,
    ranking && levelMark(ranking.highest?.level, doubt), ranking?.mostRaised && change(ranking.mostRaised), doubtMark(doubt));
});

function hazardRow(hazard, vessel, chosen) {
  const doubt = hazardDoubt(hazard, vessel);
  const newest = hazard.evidence.map(({ time }) => time).filter(Boolean).sort((one, other) => Date.parse(other) - Date.parse(one))[0];
  return h('tr', { 'data-key': hazard.id, 'data-chosen': chosen },
    h('td.number', null, hazard.rank ?? '–'),
    h('th.wide', { scope: 'row' },
      h('button.link', { 'data-action': 'choose', 'data-id': hazard.id, 'aria-pressed': String(chosen) }, hazard.name, ' ',
        h('span.muted', null, hazard.id))),
    h('td', null, levelMark(hazard.level, doubt)),
    h('td', null, hazard.rank && bar(hazard, doubt)),
    h('td.number', null, h('strong', null, exact(hazard.riskIndex))),
    h('td.number', null, exact(hazard.baselineIndex)),
    h('td.number', null, hazard.rank && change(hazard, exact)),
    h('td', null, doubtMark(doubt) ?? (isIdle(hazard) ? h('span.mark', null, 'Idle') : null) ?? (newest ? age(newest) : h('span.muted', null, 'No sensors'))));
}

const footnote = ranking => h('p.legend.muted', null,
  `${ranking.method}, model ${ranking.modelVersion}, ${count(ranking.revisions.length, 'live judgement')}. Updated `,
  age(ranking.time), ". The tick on a bar is the baseline. Rank follows the method's score, which may order hazards unlike the index.");

export function vesselPage(root, vesselId, wanted, hazardId) {
  const known = store.vessels.get(vesselId);
  const assessment = known && store.assessments.get(wanted ?? firstAssessment(known));
  if (!known?.assessments.includes(assessment?.id)) return { draw: () => show(root, empty('There is no such vessel or ranking.')) };
  const route = path`vessels/${vesselId}/rankings/${assessment.id}`;
  const [top, nav, list, why, steps] = [h('div'), h('nav.tabs', { 'aria-label': 'Assessments' }),
    h('div', { id: 'ranking' }), h('section.panel', { id: 'why', tabindex: -1 }), h('div')];
  const working = h('details.panel', { id: 'working' }, h('summary', null, 'How this ranking was computed'), steps);
  const form = may('judge') ? judgementForm(vesselId, assessment) : null;
  const items = h('div.panel', { id: 'worklist' });
  const todo = worklist(items, () => ({ vessel: vesselId }), () => null);
  const [shelved, past] = [h('div', { id: 'shelves' }), h('section.panel', { id: 'history' })];
  root.append(top, items, shelved, nav, h('div.columns.detailed', null, h('div', null, h('section.panel', null, list), past, working),
    h('div', null, why, form && h('section.panel', null, h('h2', null, 'Revise a judgement'), form.element))));
  const timeline = hazardHistory(past, vesselId, assessment.id);
  let [ranking, explained, chosen, shelves] = [null, null, null, []];

  const hazards = () => [...ranking.hazards, ...ranking.unrated];

  function choose(id) {
    chosen = id;
    form?.choose(id);
  }

  async function fetch() {
    [ranking, { shelves }] = await Promise.all([get(route), get(path`shelves?vessel=${vesselId}`), todo.fetch()]);
    if (!hazards().some(({ id }) => id === chosen)) {
      const alerted = known.alerts.find(alert => alert.assessment === assessment.id)?.hazard;
      const raised = known.rankings.find(each => each.assessment === assessment.id)?.mostRaised?.hazard;
      const impaired = hazards().find(({ evidence }) => evidence.some(({ status }) => isImpaired(status)))?.id;
      choose([hazardId, alerted, impaired, raised].find(id => hazards().some(hazard => hazard.id === id)) ?? hazards()[0]?.id);
    }
    await Promise.all([form?.load(ranking), timeline.fetch(chosen)]);
    explained = working.open && await get(`${route}/explain`).catch(error => ({ refusal: error.message }));
  }

  function draw() {
    const vessel = store.vessels.get(vesselId) ?? known;
    show(top, header(vessel));
    todo.draw();
    show(shelved, shelves.length > 0 && h('section.panel', null, h('h2', null, 'Shelved'), shelfTable(shelves)));
    show(nav, tabs(vessel, assessment.id));
    if (!ranking) return;
    const hazard = hazards().find(({ id }) => id === chosen);
    show(list, ranking.warnings.map(warning => h('p.warning', null, warning)),
      table(['#Rank', 'Hazard', 'Level', 'Scale', '#Index', '#Baseline', '#Change', 'Evidence'],
        hazards().map(each => hazardRow(each, vessel, each === hazard))), footnote(ranking));
    show(why, hazard && [hazardDetail(hazard, vessel, ranking), actions({ vesselId, assessment: assessment.id, hazard: hazard.id }, hazard)]);
    if (hazard) timeline.draw(hazard);
    show(steps, explained && explanation(explained, chosen));
    form?.draw(ranking);
  }

  working.ontoggle = () => root.dispatchEvent(new Event('outdated', { bubbles: true }));
  onAction(root, 'choose', ({ id }) => {
    choose(id);
    history.replaceState(null, '', vesselLink(vesselId, assessment.id, id));
    draw();
    why.scrollIntoView({ block: 'nearest' });
    dispatchEvent(new Event('outdated'));
  });
  onAction(root, 'report', () => report(vesselId, hazards().find(({ id }) => id === chosen)));
  return { draw, fetch, leave: timeline.leave, wants: (event, data) => (event === 'vessel' && data.id === vesselId) || timeline.wants() };
}
