// Why a hazard stands where it does, and the method's own working.

import { path } from './api.js';
import { empty, h, table } from './dom.js';
import { age, doubtMark, doubtOf, exact, index, levelMark } from './marks.js';
import { hazardOf, may } from './store.js';

const STATUSES = ['never', 'live', 'stale', 'faulty'];

const figure = value => (typeof value === 'number' && !Number.isInteger(value) ? String(Number(value.toPrecision(4))) : value);

/** Why a hazard's evidence cannot be taken as current; or null, as for a hazard that has no signals. */
export function hazardDoubt({ evidence }, vessel) {
  if (!evidence.length) return null;
  const dataStatus = STATUSES[Math.max(...evidence.map(({ status }) => STATUSES.indexOf(status)))];
  return doubtOf({ alerts: vessel.alerts, dataStatus });
}

/** The reasons that say why a signal does not count, or not in full. Each starts with the signal's id. */
const remarksOn = (hazard, { signal }) => (hazard.reasons ?? []).slice(hazard.condition > 0 ? 1 : 0)
  .filter(reason => [' is ', ' has '].some(verb => reason.startsWith(signal + verb)));

export const isIdle = hazard => hazard.evidence.length > 0
  && hazard.evidence.every(item => remarksOn(hazard, item).some(remark => remark.startsWith(`${item.signal} is idle`)));

function evidenceRow(item, hazard, signals) {
  const [expected, limit] = ['expected', 'limit'].map(key => hazard.details?.[`${key}:${item.signal}`]);
  const limits = signals.find(({ id }) => id === item.signal)?.limits ?? [];
  const said = item.value == null ? item.kind?.toLowerCase() ?? '–' : `${figure(item.value)} ${item.unit ?? ''}`;
  return h('tr', null,
    h('th.wide', { scope: 'row' }, item.signal, item.source && item.source !== item.signal && h('small', null, item.source),
      limits.map(({ normal, alarm }) => h('small', null, `normal ${normal}, alarm ${alarm}`)),
      remarksOn(hazard, item).map(remark => h('small.remark', null, remark.slice(item.signal.length + 1).replace(/^is /, '')))),
    h('td.number', null, said, expected != null && h('small', null, `expected ${figure(expected)} ± ${Number(limit.toPrecision(2))}`)),
    h('td.number', null, item.time ? index(item.degree) : '–'),
    h('td', null, item.time && h('div', null, age(item.time)), item.status !== 'live' && doubtMark(item.status)));
}

const stages = hazard => h('dl.stages', null,
  [['Baseline', hazard.baselineIndex], ['With judgements', hazard.judgedIndex], ['With evidence', hazard.riskIndex]]
    .map(([label, value]) => h('div', null, h('dt', null, label), h('dd', null, exact(value)))));

const notes = modelled => h('dl.notes', null, ['severity', 'equipment', 'effect', 'cause', 'controls', 'action']
  .filter(key => modelled?.[key]).map(key => [h('dt', null, key), h('dd', null, key === 'severity' ? levelMark(modelled[key]) : modelled[key])]));

export function hazardDetail(hazard, vessel, ranking) {
  const signals = hazardOf(ranking.assessment, hazard.id)?.signals ?? [];
  const remarks = hazard.evidence.flatMap(item => remarksOn(hazard, item));
  const moves = hazard.reasons?.filter(reason => !remarks.includes(reason));
  return [
    h('div.heading', null, h('h2', null, hazard.name), levelMark(hazard.level, hazardDoubt(hazard, vessel))),
    hazard.rank ? [stages(hazard), moves.length > 0 && h('ul', null, moves.map(reason => h('li', null, reason))),
      h('p.muted', null, `Condition ${index(hazard.condition)} and fleet experience ${index(hazard.fleetExperience)} `
        + `give a lift of ${index(hazard.lift)}. The method's score is ${figure(hazard.score)}.`)]
      : h('p.warning', null, hazard.reason),
    notes(hazardOf(ranking.assessment, hazard.id)),
    hazard.evidence.length
      ? table(['Signal', '#Value', '#Degree', 'Age'], hazard.evidence.map(item => evidenceRow(item, hazard, signals)))
      : h('p.legend.muted', null, 'No signal bears on this hazard, so it rests on the judgements alone.'),
    signals.length > 0 && may('read-fleet')
      && h('p.legend', null, h('a', { href: path`#/trends/${ranking.assessment}/${hazard.id}` }, 'This hazard across the fleet')),
  ];
}

function step(title, note, columns, rows) {
  const numeric = columns.map((unused, at) => rows.some(row => typeof row[at] === 'number'));
  return rows.length > 0 && h('details', { 'data-key': title }, h('summary', null, title), h('p.muted', null, note),
    table(columns.map((column, at) => (numeric[at] ? `#${column}` : column)),
      rows.map(row => h('tr', null, row.map((value, at) => h(numeric[at] ? 'td.number' : 'td', null, figure(value)))))));
}

const said = each => [each.expert, each.hazard, each.criterion ?? `${each.left} against ${each.right}`, each.value];

export function explanation(explained, hazardId) {
  if (explained.refusal) return empty(`No explanation now: ${explained.refusal}`);
  const columns = ['Expert', 'Hazard', 'Question', 'Judgement'];
  return [
    step('Live judgements', 'These replace the baseline on this vessel.', [...columns, 'Replaces', 'When'],
      explained.judgements.filter(each => each.revisedAt).map(each => [...said(each), each.replaces, age(each.revisedAt)])),
    step('Judgements of the chosen hazard', 'As in force on this vessel.', columns,
      explained.judgements.filter(each => each.hazard === hazardId).map(said)),
    step('Weights of the experts', 'Normalised.', ['Expert', 'Weight'], Object.entries(explained.expertWeights)),
    step('Weights of the criteria', 'Normalised.', ['Criterion', 'Weight'], Object.entries(explained.criterionWeights)),
    explained.tables.map(({ title, note, columns: headings, rows }) => step(title, note, headings, rows)),
  ];
}
