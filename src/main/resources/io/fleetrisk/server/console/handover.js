// What one watch hands to the next: what stands now, and the logbook of a span.

import { alertReason, alertTitle, stateMark } from './alerts.js';
import { blob, get } from './api.js';
import { cards, empty, field, h, onAction, setOptions, show } from './dom.js';
import { logTable } from './logbook.js';
import { count, fromUtcInput, levelMark, utc, utcInput, vesselLink } from './marks.js';
import { shelfTable } from './shelves.js';
import { now, vesselName } from './store.js';

const HOUR = 3_600_000;
const SPANS = [['4', 'Last 4 hours'], ['8', 'Last 8 hours'], ['12', 'Last 12 hours'], ['24', 'Last 24 hours'], ['168', 'Last 7 days'], ['', 'From and to']];
const ROWS = 200;
const LARGEST_PAGE = 1_000;
const REFRESH_MILLIS = 3_000;

function holder(alert) {
  const last = alert.history.findLast(entry => entry.by);
  if (!last) return 'Nobody';
  return [last.by, h('small', null, utc(last.time), !alert.seen && `, before step ${alert.step}`), last.note && h('div.said', null, last.note)];
}

const alertTable = alerts => cards(['Priority', 'Vessel', 'Why', 'When', 'Who has it'], alerts.map(alert => h('tr', { 'data-key': alert.id },
  h('td', null, h('span.marks', null, levelMark(alert.priority, alert.type === 'data' ? 'data' : null), stateMark(alert))),
  h('th', { scope: 'row' }, h('a', { href: vesselLink(alert.vesselId, alert.assessment, alert.hazard) }, vesselName(alert.vesselId)),
    h('small', null, alertTitle(alert))),
  h('td.wide', null, alertReason(alert)),
  h('td', null, h('time', null, utc(alert.since)), alert.clearedAt && h('small', null, `cleared ${utc(alert.clearedAt)}`)),
  h('td', null, holder(alert)))));

export function handoverPage(root, section) {
  const span = setOptions(h('select', { name: 'span' }), SPANS);
  const [from, to] = ['from', 'to'].map(utcInput);
  const [ends, stamp, parts, fault] = [h('div.heading', { hidden: true }, field('From (UTC)', from), field('To (UTC)', to)), h('p.muted'), h('div'), h('p.fault')];
  span.value = '12';
  root.append(h('section.panel', { id: 'handover' },
    h('div.heading', null, h('h1', null, 'Handover'), field('Logbook', span),
      h('button', { 'data-action': 'print' }, 'Print'), h('button', { 'data-action': 'download' }, 'Download CSV')), ends, stamp, fault), parts);
  let [state, rows, fetchedAt] = [null, ROWS, 0];

  const range = () => (span.value ? { from: new Date(now() - span.value * HOUR).toISOString() } : { from: fromUtcInput(from), to: fromUtcInput(to) });

  async function logbook(asked) {
    const entries = [];
    let next = '';
    do {
      const page = await get(`logbook?${new URLSearchParams({ ...asked, limit: Math.min(rows - entries.length, LARGEST_PAGE), after: next })}`);
      entries.push(...page.entries);
      next = page.next;
    } while (next && entries.length < rows);
    return { entries, next };
  }

  async function fetch() {
    fetchedAt = now();
    const asked = range();
    const [open, cleared, held, { shelves }, log] = await Promise.all([
      ...['unshelved', 'missed', 'shelved'].map(name => get(`alerts?state=${name}&limit=${rows}`).then(({ total, alerts }) => ({ total, items: alerts }))),
      get('shelves'), logbook(asked).catch(error => ({ entries: [], refusal: error.message }))]);
    state = { asked, log, at: fetchedAt, open, cleared, held, shelves: { total: shelves.length, items: shelves.slice(0, rows) } };
  }

  const more = text => h('div.pager', null, h('span.muted', null, text), h('button', { 'data-action': 'more' }, 'Show more'));
  const some = ({ total, items }, tabulate) => [tabulate(items), total > items.length && more(`${total - items.length} more are not shown`)];
  const part = (id, title, list, tabulate, nothing, ...rest) => h('section.panel', { id, 'data-key': id },
    h('h2', null, `${title} (${list.total})`), list.total ? some(list, tabulate) : empty(nothing), rest);

  function draw() {
    if (!state) return;
    const { asked, log, at } = state;
    show(stamp, `Alerts and shelves as of ${utc(at)}. The logbook runs from ${utc(asked.from)} to ${utc(asked.to ?? at)}.`);
    show(parts,
      part('open', 'Open', state.open, alertTable, 'No alert is open.'),
      part('cleared', 'Cleared unseen', state.cleared, alertTable, 'Nothing has cleared unseen.'),
      part('shelved', 'Shelves', state.shelves, shelfTable, 'Nothing is shelved.',
        state.held.total > 0 && [h('h3', null, `They hold ${count(state.held.total, 'alert')}`), some(state.held, alertTable)]),
      h('section.panel', { id: 'logbook', 'data-key': 'logbook' }, h('h2', null, 'Logbook'),
        log.entries.length ? logTable(log.entries) : empty(log.refusal ? `No logbook now: ${log.refusal}` : 'Nothing happened in this span.'),
        log.next && more('Earlier lines of this span are not shown')));
    [...parts.children].find(({ id }) => id === section)?.scrollIntoView();
    section = null;
  }

  root.addEventListener('change', ({ target }) => {
    ends.hidden = Boolean(span.value);
    if (target === span && !span.value) [from.value, to.value] = [state?.asked.from ?? now(), now() + 60_000].map(time => new Date(time).toISOString().slice(0, 16));
    if (span.value || (from.value && to.value)) dispatchEvent(new Event('outdated'));
  });
  onAction(root, 'more', () => {
    rows *= 5;
    dispatchEvent(new Event('outdated'));
  });
  onAction(root, 'print', () => print());
  onAction(root, 'download', async () => {
    try {
      // The mark at the start tells a spreadsheet that it is UTF-8.
      const file = new Blob(['\uFEFF', await blob(`logbook?${new URLSearchParams({ ...range(), format: 'csv' })}`)], { type: 'text/csv' });
      const link = h('a', { href: URL.createObjectURL(file), download: `logbook-${utc(now()).slice(0, 10)}.csv` });
      link.click();
      setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
      show(fault);
    } catch (error) {
      show(fault, `Not downloaded: ${error.message}`);
    }
  });
  return { draw, fetch, wants: event => event === 'alert' || now() - fetchedAt > REFRESH_MILLIS };
}
