// Lines of the logbook, and adding a note to it.

import { get, path, post } from './api.js';
import { ask } from './dialog.js';
import { cards, h, onAction, show } from './dom.js';
import { utc, vesselLink } from './marks.js';
import { may, subjectName, vesselName } from './store.js';

const NOTES_SHOWN = 5;

const about = entry => subjectName(entry.assessment, entry.hazard) ?? (entry.alertId ? 'Data' : null);

const time = entry => h('time', { datetime: entry.time }, utc(entry.time));

export const logTable = entries => cards(['Time', 'Vessel', 'Event', 'By', 'Text'], entries.map(entry => h('tr', { 'data-key': entry.id },
  h('td', null, time(entry)),
  h('th', { scope: 'row' }, entry.vesselId
    ? h('a', { href: vesselLink(entry.vesselId, entry.assessment, entry.hazard) }, vesselName(entry.vesselId)) : 'Fleet', h('small', null, about(entry))),
  h('td', null, h('span.mark', null, entry.kind)),
  h('td', null, entry.by),
  h('td.wide.said', null, entry.text))));

export const logList = entries => h('ol.lines', null, entries.map(entry =>
  h('li', { 'data-key': entry.id }, time(entry), ' ', h('b', null, entry.kind), entry.by && ` by ${entry.by}`, h('div.said', null, entry.text))));

export const noteButton = (alertId, subject) => may('acknowledge')
  && h('button', { 'data-action': 'note', 'data-id': alertId, 'data-subject': subject, 'aria-label': `Add a note on ${subject}` }, 'Note');

onAction(document, 'note', async ({ id, subject }) => {
  const earlier = h('div');
  ask({
    id: 'note',
    title: 'Add a note',
    verb: 'Add',
    failure: 'Not added',
    content: [h('ul.subjects', null, h('li', null, subject)), earlier],
    note: 'Note',
    required: true,
    send: ({ by, note }) => post(path`alerts/${id}/notes`, { by, note }),
  });
  show(earlier, await get(path`logbook?alert=${id}`).then(
    ({ entries }) => logList(entries.filter(entry => entry.by).slice(0, NOTES_SHOWN)),
    error => h('p.muted', null, `Earlier notes cannot be shown: ${error.message}`)));
});
