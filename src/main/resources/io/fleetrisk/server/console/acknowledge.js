// The dialog that acknowledges alerts. It sends the steps that were on the screen, so it never covers later news.

import { post } from './api.js';
import { ask } from './dialog.js';
import { h } from './dom.js';

const MOST_SHOWN = 8;
const MOST_IN_A_REQUEST = 5_000;

/** Each entry is `{subject, reason, ended, steps}`. */
export function acknowledge(entries) {
  const steps = entries.flatMap(entry => entry.steps);
  const subjects = h('ul.subjects', null,
    entries.slice(0, MOST_SHOWN).map(({ subject, reason, ended = [] }) =>
      h('li', null, subject, [reason, ...ended].map(text => h('small', null, text)))),
    entries.length > MOST_SHOWN && h('li', null, `and ${entries.length - MOST_SHOWN} more`));
  ask({
    id: 'acknowledge',
    title: 'Acknowledge',
    verb: 'Acknowledge',
    failure: 'Not acknowledged',
    content: subjects,
    note: 'Note',
    async send({ by, note }) {
      for (let from = 0; from < steps.length; from += MOST_IN_A_REQUEST) {
        await post('alerts/acknowledge', { alerts: steps.slice(from, from + MOST_IN_A_REQUEST), by, note });
      }
    },
  });
}
