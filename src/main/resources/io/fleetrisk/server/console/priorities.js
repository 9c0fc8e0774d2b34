// One assessment's highest vessel-hazard pairs. The indices of different methods do not compare.

import { empty, h } from './dom.js';
import { count, doubtMark, doubtOf, exact, index, levelMark, vesselLink } from './marks.js';
import { store, vesselName, vesselOf } from './store.js';

const LISTED = 50;

const marks = ({ level, riskIndex, doubt }) =>
  h('span.marks', null, doubtMark(doubt), levelMark(level, doubt), h('strong', null, index(riskIndex)));

/** Rows that differ only in their vessel, in the order of the first of each. */
function alike(rows) {
  const groups = new Map();
  for (const row of rows) {
    const key = [row.hazard, exact(row.riskIndex), row.level, row.doubt].join('/');
    groups.set(key, [...groups.get(key) ?? [], row]);
  }
  return [...groups];
}

export function priorityList(assessment) {
  const rows = (store.priorities.get(assessment)?.priorities ?? []).map(row => ({
    ...row, doubt: doubtOf({ alerts: vesselOf(row.vesselId)?.alerts ?? [], dataStatus: row.dataStatus }),
  }));
  if (!rows.length) return empty('No hazard has been ranked.');
  const link = row => vesselLink(row.vesselId, assessment, row.hazard);
  return h('ol', null, alike(rows).map(([key, group]) => {
    const [first] = group;
    const title = name => [h('span', null, h('strong', null, name), h('small', null, first.name)), marks(first)];
    if (group.length === 1) return h('li', { 'data-key': `${first.vesselId}/${first.hazard}` }, h('a.line', { href: link(first) }, title(vesselName(first.vesselId))));
    // The list is cut, perhaps in the midst of its last index.
    const cut = rows.length === LISTED && first.riskIndex === rows.at(-1).riskIndex;
    return h('li', { 'data-key': key }, h('details', null,
      h('summary.line', null, title(`${count(group.length, 'vessel')}${cut ? ' or more' : ''}`)),
      h('p', null, group.map(row => h('a', { href: link(row) }, vesselName(row.vesselId))))));
  }));
}
