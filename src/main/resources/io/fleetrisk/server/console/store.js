// What every page shows, kept current by the event stream.

import { events, get, path, Refusal } from './api.js';

const RETRY_MILLIS = 2_000;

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
  priorities: new Map(),
};

let clockOffset = 0;

/** The monitor's time. Ages and judgements must not depend on this computer's clock. */
export const now = () => Date.now() + clockOffset;

export const may = permission => store.session.permissions.includes(permission);

export const vesselName = id => store.vessels.get(id)?.name ?? id;

export const hazardOf = (assessment, id) => store.assessments.get(assessment)?.hazards.find(hazard => hazard.id === id);

/** A hazard's title, or with none its assessment's name; or with neither, nothing. */
export const subjectName = (assessment, hazard) =>
  (hazard ? hazardOf(assessment, hazard)?.title ?? hazard : store.assessments.get(assessment)?.name ?? assessment);

const byKey = (items, key) => new Map(items.map(item => [item[key], item]));

async function load() {
  const [session, { assessments }, { vessels }] = await Promise.all(['session', 'assessments', 'vessels'].map(get));
  const ids = session.permissions.includes('read-fleet') ? assessments.map(({ id }) => id) : [];
  const priorities = await Promise.allSettled(ids.map(id => get(path`fleet/priorities/${id}`)));
  Object.assign(store, {
    session,
    assessments: byKey(assessments, 'id'),
    vessels: byKey(vessels, 'id'),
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
  for await (const { event, data } of events(['vessel', 'priorities', 'alert', 'window', 'rejection'])) {
    if (event === 'status') clockOffset = Date.parse(data.time) - Date.now();
    if (!loaded) await load();
    apply(event, data);
    listener(loaded ? event : 'loaded', data);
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
