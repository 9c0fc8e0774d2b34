// The newest inputs that were not applied, with the reasons.

import { get } from './api.js';
import { empty, field, h, pager, show, table } from './dom.js';
import { age, count, vesselLink } from './marks.js';
import { vesselName } from './store.js';

const ROWS = 50;

const row = rejection => h('tr', { 'data-key': `${rejection.time} ${rejection.origin}` },
  h('td', null, age(rejection.time)),
  h('td', null, h('span.mark', null, rejection.cause)),
  h('td', null, rejection.vesselId ? h('a', { href: vesselLink(rejection.vesselId) }, vesselName(rejection.vesselId)) : '–'),
  h('td.wide', null, rejection.reason, h('details', null,
    h('summary', null, `Input, ${count(rejection.size, 'byte')}`), h('pre', null, rejection.text, rejection.truncated && ' …'))),
  h('td', null, h('code', null, rejection.origin)));

export function rejectionsPage(root) {
  const search = h('input', { type: 'search', placeholder: 'Reason, cause or vessel' });
  const list = h('div', { id: 'rejections' });
  const pages = pager(root, ROWS, draw);
  let rejections = null;
  root.append(h('section.panel', null, h('div.heading', null, h('h1', null, 'Rejections'), field('Search', search)), list,
    h('p.legend.muted', null, 'These are the newest. Once a cause is fixed, ', h('code', null, 'fleetrisk replay'), ' sends them again.')));
  search.oninput = () => {
    pages.reset();
    draw();
  };

  const found = ({ reason, cause, vesselId }) => !search.value.trim()
    || [reason, cause, vesselId, vesselName(vesselId)].join(' ').toLowerCase().includes(search.value.trim().toLowerCase());

  function draw() {
    if (!rejections) return;
    const { shown, controls } = pages.of(rejections.filter(found));
    show(list, shown.length ? table(['When', 'Cause', 'Vessel', 'Reason', 'From'], shown.map(row))
      : empty(rejections.length ? 'No rejection matches.' : 'Nothing has been rejected.'), controls);
  }
  return {
    draw,
    async fetch() { ({ rejections } = await get('rejections')); },
    wants: event => event === 'rejection',
  };
}
