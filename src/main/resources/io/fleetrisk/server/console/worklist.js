// The worklist, in the order that the monitor gives it.

import { acknowledge } from './acknowledge.js';
import { alertReason, alertTitle, causeText, stateMark } from './alerts.js';
import { get } from './api.js';
import { empty, h, onAction, show } from './dom.js';
import { noteButton } from './logbook.js';
import { age, count, levelMark, vesselLink } from './marks.js';
import { shelveButton } from './shelves.js';
import { may, now, store, vesselName } from './store.js';

const ROWS = 12;
const MORE_ROWS = 50;
// Alerts also leave the list by age alone, which no event announces.
const REFRESH_MILLIS = 30_000;

const keyOf = item => [item.vesselId, item.assessment, item.hazard].join('/');
const shipOf = item => (item.vesselId ? vesselName(item.vesselId) : count(item.count, 'vessel'));
const titleOf = item => (item.vesselId ? alertTitle(item) : 'Silent');
const endedOf = item => (item.seen ? [] : item.causes.filter(cause => cause.until).map(causeText));
const entryOf = item => ({ subject: `${shipOf(item)}: ${titleOf(item)}`, reason: alertReason(item), ended: endedOf(item), steps: item.unseen });
const canAcknowledge = item => item.unseen.length > 0 && may('acknowledge');

const checkbox = (action, key, label, checked) => h('button.check', {
  role: 'checkbox', 'aria-checked': String(checked), 'aria-label': label, 'data-action': action, 'data-id': key,
});

function row(item, chosen) {
  const key = keyOf(item);
  const { subject, reason, ended } = entryOf(item);
  const rising = item.type === 'rising';
  return h('li', { 'data-key': key, 'data-type': item.type, 'data-level': item.priority, 'data-unseen': !item.seen },
    h('span.pick', null, canAcknowledge(item) && checkbox('pick', key, `Choose ${subject}`, chosen)),
    h('span.grade', null, levelMark(item.priority, item.type === 'data' ? 'data' : null), rising && h('small', null, 'if it happens')),
    h('span.what', null,
      h('a', { href: item.vesselId ? vesselLink(item.vesselId, item.assessment, item.hazard) : '#/alerts' },
        h('strong', null, shipOf(item)), h('span', null, titleOf(item))),
      h('small', null, [store.assessments.get(item.assessment)?.name, item.vesselId && item.count > 1 && count(item.count, 'alert')]
        .filter(Boolean).join(' · '))),
    h('span.why', null, reason,
      ended.map(text => h('small', null, text)),
      item.action && h('span.action', null, h('b', null, 'Action: '), item.action)),
    h('span.since', null, item.since && [rising && h('small', null, 'as of'), age(item.since)]),
    h('span.marks', null,
      rising ? h('span.mark', null, 'Rising') : stateMark(item),
      canAcknowledge(item) && h('button.primary', { 'data-action': 'acknowledge', 'data-id': key, 'aria-label': `Acknowledge ${subject}` }, 'Acknowledge'),
      item.vesselId && h('span.marks.tools', null, item.count > 0 && noteButton(item.alertIds.at(-1), subject), shelveButton(item))));
}

/**
 * A worklist in `root`. It has `draw`, `fetch` and `wants` as a page has.
 * `query` gives the route's parameters, and `nothing` the words for an empty list, if any.
 */
export function worklist(root, query, nothing) {
  let [list, limit, fetchedAt] = [null, ROWS, 0];
  // What each row showed when it was chosen. A row that has had news since is no longer chosen.
  const picks = new Map();
  const isChosen = item => JSON.stringify(picks.get(keyOf(item))) === JSON.stringify(item.unseen);
  const find = key => list.items.filter(item => keyOf(item) === key);
  const outdated = () => root.dispatchEvent(new Event('outdated', { bubbles: true }));
  let drawn = [];

  function pick(items) {
    const all = items.every(isChosen);
    items.forEach(item => (all ? picks.delete(keyOf(item)) : picks.set(keyOf(item), item.unseen)));
    draw();
  }

  function draw() {
    if (!list) return;
    drawn = list.items.filter(canAcknowledge);
    const chosen = drawn.filter(isChosen);
    const rest = list.total - list.items.length;
    show(root,
      drawn.length > 1 && h('div.bulk', null, checkbox('pick-all', '', 'Choose all that are shown', chosen.length === drawn.length),
        h('button', { 'data-action': 'acknowledge-chosen', disabled: !chosen.length }, `Acknowledge ${chosen.length || 'the'} chosen`)),
      list.total ? h('ol.worklist', null, list.items.map(item => row(item, isChosen(item)))) : nothing() && empty(nothing()),
      rest > 0 && h('div.pager', null, h('span.muted', null, `${count(rest, 'more item')}, none more urgent`),
        h('button', { 'data-action': 'more' }, 'Show more')));
  }

  onAction(root, 'pick', ({ id }) => pick(find(id)));
  onAction(root, 'pick-all', () => pick(drawn));
  onAction(root, 'acknowledge', ({ id }) => acknowledge(find(id).map(entryOf)));
  onAction(root, 'acknowledge-chosen', () => acknowledge(drawn.filter(isChosen).map(entryOf)));
  onAction(root, 'more', () => {
    limit += MORE_ROWS;
    outdated();
  });
  return {
    draw,
    async fetch() {
      fetchedAt = now();
      list = await get(`fleet/worklist?${new URLSearchParams({ ...query(), limit })}`);
    },
    wants: event => event === 'vessel' || event === 'alert' || now() - fetchedAt > REFRESH_MILLIS,
  };
}
