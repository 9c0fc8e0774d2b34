// Shelving, and the list of what is shelved.

import { path, post, remove } from './api.js';
import { ask } from './dialog.js';
import { cards, field, h, onAction, setOptions } from './dom.js';
import { fromUtcInput, utc, utcInput, vesselLink } from './marks.js';
import { may, now, subjectName, vesselName } from './store.js';

const HOUR = 3_600_000;
const SPANS = [[1, '1 hour'], [4, '4 hours'], [12, '12 hours'], [24, '1 day'], [168, '1 week'], [720, '30 days']];

const scopeName = ({ assessment, hazard }) => subjectName(assessment, hazard) ?? 'The whole vessel';

/** Offers the narrowest scope first. */
function shelve(vesselId, assessment, hazard) {
  const scopes = [hazard && { assessment, hazard }, assessment && { assessment }, {}].filter(Boolean);
  const label = scope => (scope.assessment && !scope.hazard ? `All of ${scopeName(scope)}` : scopeName(scope));
  const span = setOptions(h('select', { name: 'span' }), [...SPANS.map(([hours, name]) => [String(hours), name]), ['', 'A time of your own']]);
  const until = utcInput('until');
  span.value = '4';
  span.onchange = () => {
    if (span.value) until.value = new Date(now() + span.value * HOUR).toISOString().slice(0, 16);
  };
  until.oninput = () => { span.value = ''; };
  span.onchange();
  ask({
    id: 'shelve',
    title: `Shelve on ${vesselName(vesselId)}`,
    verb: 'Shelve',
    failure: 'Not shelved',
    content: [
      h('p.muted', null, 'Its alerts leave the worklist and notify nobody until the shelf ends. A new failure still breaks through.'),
      field('What', setOptions(h('select', { name: 'scope' }), scopes.map((scope, at) => [String(at), label(scope)]))),
      field('For', span), field('Until (UTC)', until),
    ],
    note: 'Reason',
    required: true,
    send: ({ scope, note, by }) => post('shelves', { vesselId, ...scopes[scope], until: fromUtcInput(until), reason: note, by }),
  });
}

export const shelfTable = shelves => cards(['Vessel', 'What', 'Until', 'Reason', 'By', ''], shelves.map(shelf => h('tr', { 'data-key': shelf.id },
  h('th', { scope: 'row' }, h('a', { href: vesselLink(shelf.vesselId, shelf.assessment, shelf.hazard) }, vesselName(shelf.vesselId))),
  h('td', null, scopeName(shelf)),
  h('td', null, h('time', { datetime: shelf.until }, utc(shelf.until))),
  h('td.wide.said', null, shelf.reason),
  h('td', null, shelf.by, h('small', null, utc(shelf.since))),
  h('td', null, may('acknowledge') && h('button', { 'data-action': 'unshelve', 'data-id': shelf.id }, 'End now')))));

onAction(document, 'shelve', ({ vessel, assessment, hazard }) => shelve(vessel, assessment, hazard));
onAction(document, 'unshelve', ({ id }) => ask({
  id: 'unshelve',
  title: 'End this shelf now',
  verb: 'End it',
  failure: 'Not ended',
  content: h('p.muted', null, 'Its alerts return to the worklist, and those that nobody has seen notify.'),
  send: ({ by }) => remove(path`shelves/${id}?by=${by}`),
}));

export const shelveButton = ({ vesselId, assessment, hazard }, label = 'Shelve') => may('acknowledge')
  && h('button', { 'data-action': 'shelve', 'data-vessel': vesselId, 'data-assessment': assessment, 'data-hazard': hazard }, label);
