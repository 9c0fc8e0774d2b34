// The dialog that acknowledges alerts. It sends the steps that were on the screen, so it never covers later news.

import { post } from './api.js';
import { h, show } from './dom.js';
import { store } from './store.js';

const MOST_SHOWN = 8;
const MOST_IN_A_REQUEST = 5_000;

/** Each entry is `{subject, reason, ended, steps}`. `done` is called once the monitor has them all. */
export function acknowledge(entries, done) {
  const dialog = document.getElementById('acknowledge');
  const form = dialog.querySelector('form');
  const fault = dialog.querySelector('.fault');
  const { by, note, cancel } = form.elements;
  const steps = entries.flatMap(entry => entry.steps);
  show(dialog.querySelector('.subjects'),
    entries.slice(0, MOST_SHOWN).map(({ subject, reason, ended = [] }) =>
      h('li', null, subject, [reason, ...ended].map(text => h('small', null, text)))),
    entries.length > MOST_SHOWN && h('li', null, `and ${entries.length - MOST_SHOWN} more`));
  by.readOnly = store.session.role != null;
  if (by.readOnly) by.value = store.session.subject;
  note.value = fault.textContent = '';
  cancel.onclick = () => dialog.close();
  form.onsubmit = async event => {
    event.preventDefault();
    try {
      for (let from = 0; from < steps.length; from += MOST_IN_A_REQUEST) {
        await post('alerts/acknowledge', { alerts: steps.slice(from, from + MOST_IN_A_REQUEST), by: by.value, note: note.value });
      }
      dialog.close();
      done?.();
    } catch (error) {
      fault.textContent = `Not acknowledged: ${error.message}`;
    }
  };
  dialog.showModal();
  (by.value ? note : by).focus();
}
