// Alerts with their history, and how an alert reads on any page.

import { acknowledge } from './acknowledge.js';
import { get } from './api.js';
import { cards, empty, field, h, onAction, pager, setOptions, show } from './dom.js';
import { noteButton } from './logbook.js';
import { age, count, levelMark, utc, vesselLink } from './marks.js';
import { shelveButton } from './shelves.js';
import { may, store, subjectName, vesselName } from './store.js';

const ROWS = 50;
const MOST = 1_000;
const STATES = [['open', 'Open'], ['unseen', 'Still need a look'], ['acknowledged', 'Acknowledged'], ['shelved', 'Shelved'],
  ['cleared', 'Cleared']];
const KINDS = {
  READING: 'at its alarm limit', ALARM: 'in alarm', FAILURE: 'failed', LEARNED: 'far from normal',
  FAULTY: 'out of range', FROZEN: 'frozen', SILENT: 'Silent', CLOCK: 'Clock wrong',
};

export const alertTitle = alert => (alert.type === 'data' ? 'Data' : subjectName(alert.assessment, alert.hazard));

/** The reason without the hazard's name and level at its start, for where the name and the priority are already shown. */
export function alertReason(alert) {
  const title = alertTitle(alert);
  const end = alert.reason.indexOf(': ', title.length);
  return end > 0 && [' is ', ' was '].some(verb => alert.reason.startsWith(title + verb)) ? alert.reason.slice(end + 2) : alert.reason;
}

export const causeText = ({ signal, source, kind, since, until }) => [
  [signal, source && `(${source})`, KINDS[kind] ?? kind].filter(Boolean).join(' '),
  until ? ` from ${utc(since)} to ${utc(until)}` : ` since ${utc(since)}`,
].join('');

/** For an alert, or an item of the worklist. */
export function stateMark({ state, seen, shelved }) {
  if (shelved) return h('span.mark', null, state === 'cleared' ? 'Shelved, cleared' : 'Shelved');
  if (seen) return h('span.mark', null, state);
  return h('span.mark.alarm', null, state === 'cleared' ? 'Cleared unseen' : 'Unseen');
}

const history = alert => h('details', null, h('summary', null, 'History'),
  alert.causes.map(cause => h('small', null, causeText(cause))),
  h('ol.history', null, alert.history.map(entry => h('li', null, h('time', { datetime: entry.time }, utc(entry.time)),
    ` ${entry.action} ${entry.by ? `by ${entry.by}` : `at ${entry.level}`}${entry.note && `: ${entry.note}`}`,
    entry.by && entry.step < alert.step && ` (step ${entry.step} of ${alert.step})`))));

const subjectOf = alert => `${vesselName(alert.vesselId)}: ${alertTitle(alert)}`;

const row = (alert, unseen) => h('tr', { 'data-key': alert.id, 'data-unseen': unseen },
  h('td', null, levelMark(alert.priority, alert.type === 'data' ? 'data' : null)),
  h('th', { scope: 'row' }, h('a', { href: vesselLink(alert.vesselId, alert.assessment, alert.hazard) }, vesselName(alert.vesselId))),
  h('td', null, alertTitle(alert), h('small', null, store.assessments.get(alert.assessment)?.name)),
  h('td.wide', null, alertReason(alert), history(alert)),
  h('td', null, age(alert.since)),
  h('td', null, h('span.marks', null, stateMark({ ...alert, seen: !unseen }), unseen && may('acknowledge') && h('button.primary',
    { 'data-action': 'acknowledge', 'data-id': alert.id, 'aria-label': `Acknowledge ${subjectOf(alert)}` }, 'Acknowledge'),
    noteButton(alert.id, subjectOf(alert)), !alert.shelved && !alert.clearedAt && shelveButton(alert))));

export function alertsPage(root) {
  const state = setOptions(h('select'), STATES);
  const list = h('div', { id: 'alerts' });
  const pages = pager(root, ROWS, draw);
  let [alerts, unseen, total] = [null, new Set(), 0];
  root.append(h('section.panel', null, h('div.heading', null, h('h1', null, 'Alerts'), field('Show', state)), list));
  state.onchange = () => {
    pages.reset();
    root.dispatchEvent(new Event('outdated', { bubbles: true }));
  };
  onAction(root, 'acknowledge', ({ id }) => acknowledge(alerts.filter(alert => alert.id === id)
    .map(alert => ({ subject: subjectOf(alert), reason: alertReason(alert), steps: [{ id, step: alert.step }] }))));

  function draw() {
    if (!alerts) return;
    const { shown, controls } = pages.of(alerts);
    const rows = shown.map(alert => row(alert, unseen.has(alert.id)));
    show(list, rows.length ? cards(['Priority', 'Vessel', 'About', 'Why', 'Since', 'State'], rows) : empty('No such alerts.'), controls,
      total > alerts.length && h('p.muted', null, `Only the first ${count(alerts.length, 'alert')} of ${total.toLocaleString('en')} are listed.`));
  }

  async function fetch() {
    const listing = await get(`alerts?state=${state.value}&limit=${MOST}`);
    [alerts, unseen, total] = [listing.alerts, new Set(listing.unseen), listing.total];
  }
  return { draw, fetch, wants: event => event === 'alert' };
}
