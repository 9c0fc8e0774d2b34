// The dialog in which an operator does something in their own name.

import { field, h } from './dom.js';
import { store } from './store.js';

let lastName = '';

/**
 * Shows `content` with fields for the operator's name and any `note`, which is its label, and calls `send` with the form's values.
 * It stays open, with `failure` and the monitor's words, unless that succeeds.
 */
export function ask({ id, title, verb, failure, content, note, required, send }) {
  const by = h('input', { name: 'by', required: true, maxlength: 256, autocomplete: 'name', readonly: store.session.role != null });
  const fault = h('p.fault', { role: 'alert' });
  const [cancel, submit] = [h('button', { type: 'button', name: 'cancel' }, 'Cancel'), h('button.primary', null, verb)];
  const form = h('form', null, h('h2', { id: `${id}-title` }, title), content, field('Your name', by),
    note && field(note, h('textarea', { name: 'note', rows: 3, maxlength: 2000, required })), fault, h('div.actions', null, cancel, submit));
  const dialog = h('dialog', { id, 'aria-labelledby': `${id}-title` }, form);
  by.value = by.readOnly ? store.session.subject : lastName;
  cancel.onclick = () => dialog.close();
  dialog.onclose = () => dialog.remove();
  form.onsubmit = async event => {
    event.preventDefault();
    submit.disabled = true;
    try {
      await send(Object.fromEntries(new FormData(form)));
      lastName = by.value;
      dialog.close();
      dispatchEvent(new Event('outdated'));
    } catch (error) {
      fault.textContent = `${failure}: ${error.message}`;
    }
    submit.disabled = false;
  };
  document.body.append(dialog);
  dialog.showModal();
  (by.value ? form.elements.note ?? submit : by).focus();
}
