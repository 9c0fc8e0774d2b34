// The frame: navigation, the state of the connection, signing in, and the choice of page.
//
// A page is a function of its root element and its path's parts. It returns:
//   draw()              shows the current state
//   fetch()             optional; loads what only this page needs
//   wants(event, data)  whether an event calls for another fetch
//   leave()             optional; frees what the page holds
// It can also ask for another fetch by sending the event `outdated` from its root.

import { alertsPage } from './alerts.js';
import { token } from './api.js';
import { empty, h, onAction, show } from './dom.js';
import { fleetPage } from './fleet.js';
import { handoverPage } from './handover.js';
import { count, utc } from './marks.js';
import { rejectionsPage } from './rejections.js';
import { soundButton, soundIfDue, startSound } from './sound.js';
import { follow, loadVessels, may, store, totals } from './store.js';
import { trendsPage } from './trends.js';
import { vesselPage } from './vessel.js';

const PAGES = new Map([
  ['', fleetPage], ['vessel', vesselPage], ['alerts', alertsPage], ['handover', handoverPage], ['trends', trendsPage],
  ['rejections', rejectionsPage],
]);
const CONNECTIONS = {
  connecting: 'Connecting', loading: 'Loading', live: 'Live', behind: 'Not current', lost: 'Disconnected', 'signed-out': 'Signed out',
};
const DRAW_MILLIS = 250;
const FETCH_MILLIS = 700;

const byId = id => document.getElementById(id);
let page = null;
let drawPending = false;

function parts() {
  try {
    return location.hash.split('/').slice(1).map(decodeURIComponent);
  } catch {
    return [];
  }
}

function bannerText() {
  const since = store.currentAt ? `What you see is as of ${utc(store.currentAt)}.` : '';
  const why = store.refusal && ` (${store.refusal})`;
  switch (store.connection) {
    case 'lost': return `Connection to the monitor lost${why}. ${since} Trying again.`;
    case 'behind': return `The monitor is not processing, or has lost Kafka, so these figures may be old. ${since} ${store.troubles}`;
    case 'loading': return `Waiting for the monitor${why}.`;
    case 'signed-out': return `Not signed in. ${since}`;
    default: return page?.fault ? `This page could not be updated: ${page.fault}` : store.troubles ?? '';
  }
}

function drawFrame() {
  const { unseen: waiting, shelves, shelved: alerts } = totals();
  const link = (name, label, badge) => h('a', { href: `#/${name}`, 'aria-current': (parts()[0] ?? '') === name && 'page' },
    label, badge > 0 && h('span.badge', { title: 'Alerts that still need a look' }, badge));
  show(byId('nav'), store.session && [
    link('', 'Worklist'), link('alerts', 'Alerts', waiting), link('handover', 'Handover'),
    may('read-fleet') && link('trends', 'Trends'), link('rejections', 'Rejections'),
  ]);
  show(byId('session'),
    store.session && [
      h('a.shelved', { href: '#/handover/shelved', 'data-any': shelves > 0 },
        shelves ? `${shelves} ${shelves === 1 ? 'shelf' : 'shelves'}, ${count(alerts, 'alert')}` : 'Nothing shelved'),
      soundButton()],
    store.session?.role && [h('span', null, `${store.session.subject} (${store.session.role})`),
      h('button', { 'data-action': 'sign-out' }, 'Sign out')],
    h('span.connection', null, CONNECTIONS[store.connection]));
  document.body.dataset.connection = store.connection;
  document.title = `${waiting ? `(${waiting}) ` : ''}fleetrisk${store.connection === 'live' ? '' : `: ${CONNECTIONS[store.connection]}`}`;
  show(byId('banner'), bannerText());
  byId('banner').hidden = !bannerText();
}

function draw() {
  drawPending = false;
  drawFrame();
  page?.draw();
}

function drawSoon() {
  if (!drawPending) setTimeout(draw, DRAW_MILLIS);
  drawPending = true;
}

/** One fetch at a time, with a pause after it, however many events ask. A busy monitor gets longer pauses. */
async function refetch(target) {
  target.outdated = true;
  if (target.fetching || !target.fetch) return;
  target.fetching = true;
  while (target.outdated && target === page) {
    target.outdated = false;
    const start = performance.now();
    target.fault = await target.fetch().then(() => '', error => error.message);
    draw();
    await new Promise(resume => setTimeout(resume, Math.max(FETCH_MILLIS, 3 * (performance.now() - start))));
  }
  target.fetching = false;
}

async function open() {
  if (!store.session) return;
  const [name = '', ...rest] = parts();
  const { hash } = location;
  store.open = name === 'vessel' ? rest[0] : null;
  // If this fails, the next reload opens the page again.
  if (store.partial && store.open && !store.vessels.has(store.open)) await loadVessels().catch(() => { shownVersions = null; });
  if (hash !== location.hash) return;
  const root = h('div');
  page?.leave?.();
  byId('page').replaceChildren(root);
  page = PAGES.get(name)?.(root, ...rest) ?? { draw: () => show(root, empty('There is no such page.')) };
  draw();
  refetch(page);
}

const modelVersions = () => [...store.assessments.values()].map(assessment => assessment.modelVersion).join();
let shownVersions = null;

function onEvent(event, data) {
  if (event === 'loaded' && shownVersions !== modelVersions()) {
    shownVersions = modelVersions();
    open();
  } else if (page && (event === 'loaded' || page.wants?.(event, data) || (event === 'status' && page.fault))) {
    refetch(page);
  }
  if (event === 'status' || event === 'loaded') soundIfDue();
  drawSoon();
}

function askForToken() {
  const dialog = byId('sign-in');
  dialog.querySelector('.fault').textContent = token.get() ? store.refusal : '';
  dialog.oncancel = event => event.preventDefault();
  dialog.querySelector('form').onsubmit = event => {
    event.preventDefault();
    token.set(event.target.elements.token.value.trim());
    location.reload();
  };
  dialog.showModal();
}

onAction(document, 'sign-out', () => {
  token.clear();
  location.reload();
});
addEventListener('outdated', () => refetch(page));
addEventListener('hashchange', () => {
  open();
  scrollTo(0, 0);
  byId('page').focus({ preventScroll: true });
});
addEventListener('keydown', event => {
  const search = document.querySelector('input[type=search]');
  if (event.key === '/' && search && !event.target.matches('input, textarea, select')) {
    event.preventDefault();
    search.focus();
  }
});
startSound(drawSoon);
draw();
follow(onEvent).then(askForToken);
