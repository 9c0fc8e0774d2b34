// What every page shows, kept current by the event stream.

import { events, get, path, Refusal } from './api.js';

const RETRY_MILLIS = 2_000;
// A larger fleet is too much for a browser to hold and follow. The monitor is then asked every few seconds for its most urgent vessels.
const MOST_HELD = 2_000;
const MOST_URGENT = 500;
const RELOAD_MILLIS = 5_000;
const OTHERS_MILLIS = 30_000;

export const store = {
  /** connecting, loading, live, behind, lost or signed-out */
  connection: 'connecting',
  /** The monitor's words for a refused connection. */
  refusal: '',
  /** When the monitor last said that it was up to date. */
  currentAt: null,
  session: null,
  assessments: new Map(),
  vessels: new Map(),
  /** Whether `vessels` has only the most urgent that match `search`, and the one that is `open`. */
  partial: false,
  search: '',
  open: null,
  priorities: new Map(),
};

let clockOffset = 0;

/** The monitor's time. Ages and judgements must not depend on this computer's clock. */
export const now = () => Date.now() + clockOffset;

export const may = permission => store.session.permissions.includes(permission);

const others = new Map();
let asking = Promise.resolve();

/** One that is not held is asked for, one at a time and again when that is old, and shows at a later drawing. */
export function vesselOf(id) {
  if (!store.partial || !id || store.vessels.has(id)) return store.vessels.get(id);
  const other = others.get(id) ?? others.set(id, { dueAt: 0 }).get(id);
  if (other.dueAt <= performance.now()) {
    other.dueAt = Infinity;
    asking = asking.then(() => get(path`vessels/${id}`)).then(vessel => { other.vessel = vessel; }, () => {})
      .then(() => { other.dueAt = performance.now() + OTHERS_MILLIS; });
  }
  return other.vessel;
}

export const vesselName = id => vesselOf(id)?.name ?? id;

let [loadedTotals, loadedAt] = [null, 0];

/** Of the whole fleet. */
export function totals() {
  if (store.partial && loadedTotals) return loadedTotals;
  const vessels = [...store.vessels.values()];
  const sum = figure => vessels.reduce((total, vessel) => total + figure(vessel), 0);
  return {
    vessels: vessels.length,
    withUnseen: sum(({ unseen }) => unseen > 0),
    unseen: sum(({ unseen }) => unseen),
    unseenPriority: ['critical', 'high', 'medium', 'low'].find(level => vessels.some(vessel => vessel.unseenPriority === level)),
    shelves: sum(({ shelves }) => shelves),
    shelved: sum(({ shelved }) => shelved),
  };
}

export const hazardOf = (assessment, id) => store.assessments.get(assessment)?.hazards.find(hazard => hazard.id === id);

/** A hazard's title, or with none its assessment's name; or with neither, nothing. */
export const subjectName = (assessment, hazard) =>
  (hazard ? hazardOf(assessment, hazard)?.title ?? hazard : store.assessments.get(assessment)?.name ?? assessment);

const byKey = (items, key) => new Map(items.map(item => [item[key], item]));

export async function loadVessels() {
  const [list, open] = await Promise.all([
    get(store.partial ? path`vessels?limit=${MOST_URGENT}&search=${store.search}` : 'vessels'),
    store.partial && store.open && get(path`vessels/${store.open}`).catch(error => (error.status === 404 ? null : Promise.reject(error))),
  ]);
  store.vessels = byKey([...list.vessels, ...(open ? [open] : [])], 'id');
  [loadedTotals, loadedAt] = [list.totals, performance.now()];
}

async function load() {
  const [session, { assessments }] = await Promise.all([get('session'), get('assessments'), loadVessels()]);
  const ids = session.permissions.includes('read-fleet') ? assessments.map(({ id }) => id) : [];
  const priorities = await Promise.allSettled(ids.map(id => get(path`fleet/priorities/${id}`)));
  Object.assign(store, {
    session,
    assessments: byKey(assessments, 'id'),
    priorities: byKey(priorities.flatMap(({ value }) => value ?? []), 'assessment'),
  });
}

function apply(event, data) {
  if (event === 'status') {
    store.connection = data.ready ? 'live' : 'behind';
    store.troubles = data.troubles.map(({ detail }) => `${detail[0].toUpperCase()}${detail.slice(1)}.`).join(' ');
    if (data.ready) store.currentAt = data.time;
  } else if (event === 'vessel') {
    store.vessels.set(data.id, data);
  } else if (event === 'priorities') {
    store.priorities.set(data.assessment, data);
  }
}

// The fleet is loaded only once the stream is open, so that no change can fall between the two.
async function followOnce(listener) {
  let loaded = false;
  store.partial = (await get('vessels?limit=0')).totals.vessels > MOST_HELD;
  for await (const { event, data } of events([...(store.partial ? [] : ['vessel']), 'priorities', 'alert', 'window', 'rejection'])) {
    if (event === 'status') clockOffset = Date.parse(data.time) - Date.now();
    const reload = !loaded || (store.partial && event === 'status' && performance.now() - loadedAt > RELOAD_MILLIS);
    if (reload) await (loaded ? loadVessels() : load());
    apply(event, data);
    listener(reload ? 'loaded' : event, data);
    loaded = true;
  }
}

/** Follows the monitor, reconnecting for ever. It returns only when a token is needed. */
export async function follow(listener) {
  for (;;) {
    const fault = await followOnce(listener).catch(error => error);
    store.refusal = fault instanceof Refusal ? fault.message : '';
    if (fault?.status === 401) store.connection = 'signed-out';
    else store.connection = fault?.status === 503 && !store.session ? 'loading' : 'lost';
    listener('status');
    if (store.connection === 'signed-out') return;
    await new Promise(resume => setTimeout(resume, RETRY_MILLIS));
  }
}
