// Alerts with their history, and acknowledgement.

import { get, path, post } from './api.js';
import { empty, field, h, onAction, pager, setOptions, show, table } from './dom.js';
import { age, levelMark, utc, vesselLink } from './marks.js';
import { hazardOf, may, store, vesselName } from './store.js';

const ROWS = 50;
const STATES = [['open', 'Open'], ['unacknowledged', 'Not yet acknowledged'], ['acknowledged', 'Acknowledged'], ['cleared', 'Cleared']];

export const alertTitle = alert => (alert.type === 'data' ? 'Data' : hazardOf(alert.assessment, alert.hazard)?.name ?? alert.hazard);

/** The reason without the hazard's name at its start, for where the name is already shown. */
export const alertReason = alert => (alert.reason.startsWith(`${alertTitle(alert)} is `)
  ? alert.reason.slice(alert.reason.indexOf(': ', alertTitle(alert).length) + 1).trim() : alert.reason);

export const alertLevel = alert => levelMark(alert.level, alert.type === 'data' ? 'data' : null);

/** The button, or the state where there is nothing that this user can do. */
export function alertAction(alert, vesselId) {
  if (alert.state !== 'open') return h('span.mark', null, alert.state);
  if (!may('acknowledge')) return h('span.mark.alarm', null, 'Not acknowledged');
  const subject = `${vesselName(vesselId)}: ${alertTitle(alert)}`;
  return h('button.primary', {
    'data-action': 'acknowledge', 'data-id': alert.id, 'data-subject': subject, 'aria-label': `Acknowledge ${subject}`,
  }, 'Acknowledge');
}

export function handleAcknowledgements(dialog) {
  const form = dialog.querySelector('form');
  const fault = dialog.querySelector('.fault');
  const { by, note, cancel } = form.elements;
  cancel.onclick = () => dialog.close();
  onAction(document, 'acknowledge', ({ id, subject }) => {
    dialog.querySelector('.subject').textContent = subject;
    by.readOnly = store.session.role != null;
    if (by.readOnly) by.value = store.session.subject;
    note.value = fault.textContent = '';
    form.onsubmit = event => {
      event.preventDefault();
      post(path`alerts/${id}/acknowledge`, { by: by.value, note: note.value })
        .then(() => dialog.close(), error => { fault.textContent = `Not acknowledged: ${error.message}`; });
    };
    dialog.showModal();
    (by.value ? note : by).focus();
  });
}

const history = alert => h('details', null, h('summary', null, 'History'), h('ol.history', null, alert.history.map(entry =>
  h('li', null, h('time', { datetime: entry.time }, utc(entry.time)),
    ` ${entry.action} ${entry.by ? `by ${entry.by}` : `at ${entry.level}`}${entry.note && `: ${entry.note}`}`))));

const row = alert => h('tr', { 'data-key': alert.id, 'data-state': alert.state },
  h('td', null, alertLevel(alert)),
  h('th', { scope: 'row' }, h('a', { href: vesselLink(alert.vesselId, alert.assessment, alert.hazard) }, vesselName(alert.vesselId))),
  h('td', null, alertTitle(alert), h('small', null, store.assessments.get(alert.assessment)?.name)),
  h('td.wide', null, alert.reason, history(alert)),
  h('td', null, age(alert.raisedAt)),
  h('td', null, alertAction(alert, alert.vesselId)));

export function alertsPage(root) {
  const state = setOptions(h('select'), STATES);
  const list = h('div', { id: 'alerts' });
  const pages = pager(root, ROWS, draw);
  let alerts = null;
  root.append(h('section.panel', null, h('div.heading', null, h('h1', null, 'Alerts'), field('Show', state)), list));
  state.onchange = () => {
    pages.reset();
    draw();
  };

  const wanted = alert => (state.value === 'open' ? alert.state !== 'cleared'
    : alert.state === (state.value === 'unacknowledged' ? 'open' : state.value));

  function draw() {
    if (!alerts) return;
    const { shown, controls } = pages.of(alerts.filter(wanted));
    show(list, shown.length ? table(['Level', 'Vessel', 'About', 'Why', 'Raised', 'State'], shown.map(row))
      : empty('No such alerts.'), controls);
  }
  return {
    draw,
    async fetch() { ({ alerts } = await get('alerts?state=all')); },
    wants: event => event === 'alert',
  };
}
