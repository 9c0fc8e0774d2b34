// An operator's word that equipment has failed or been repaired, or that an alarm is stuck.

import { post } from './api.js';
import { ask } from './dialog.js';
import { field, h, setOptions } from './dom.js';
import { now, vesselName } from './store.js';

/** What can be said of a signal. An alarm or a failure ends only from its own source, or by a repair that names none. */
function choices({ signal, source, kind, time }) {
  const of = source && source !== signal ? `${signal} (${source})` : signal;
  // The newest time wins, and the ship's clock may run ahead.
  const after = time ? Date.parse(time) + 1 : 0;
  return [
    ['ALARM', 'WARNING'].includes(kind) && { label: `Clear the stuck ${kind.toLowerCase()} of ${of}`, standing: true, after, event: { signal, source, kind: 'CLEARED' } },
    { label: `${signal} is repaired`, standing: kind === 'FAILURE', after, event: { signal, kind: 'REPAIRED' } },
    { label: `${signal} has failed`, after, event: { signal, kind: 'FAILURE' } },
  ].filter(Boolean);
}

export function report(vesselId, hazard) {
  const all = hazard.evidence.flatMap(choices).toSorted((one, other) => Boolean(other.standing) - Boolean(one.standing));
  const what = setOptions(h('select', { name: 'what', required: true }), [['', 'Choose'], ...all.map(({ label }, at) => [String(at), label])]);
  ask({
    id: 'report',
    title: `Report on ${vesselName(vesselId)}`,
    verb: 'Report',
    failure: 'Not reported',
    content: [
      h('p.muted', null, 'It counts as if the ship had sent it. A repair does not cancel a bad reading.'),
      field('What', what),
    ],
    note: 'Note',
    send: ({ by, note }) => post('conditions', {
      vesselId, time: new Date(Math.max(now(), all[what.value].after)).toISOString(), ...all[what.value].event, by, note,
    }),
  });
}
