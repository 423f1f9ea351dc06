// Modal forms, built on the native dialog element, which traps the keyboard focus and restores it on close.
import { button, notice } from './blocks.js';
import { fill, h } from './dom.js';
import { sentence } from './format.js';

let fields = 0;

export function field(label, control, hint) {
  control.id = `field-${++fields}`;
  if (hint) {
    control.setAttribute('aria-describedby', `${control.id}-hint`);
  }
  return h('div', { class: 'field' }, h('label', { for: control.id }, label), control,
    hint && h('small', { id: `${control.id}-hint` }, hint));
}

export function textInput(attributes) {
  return h('input', { autocomplete: 'off', autocapitalize: 'none', spellcheck: 'false', ...attributes });
}

export function checkbox(label, attributes) {
  return h('label', { class: 'check' }, h('input', { type: 'checkbox', ...attributes }), label);
}

/** The options map values to labels. */
export function select(options, chosen, attributes) {
  return h('select', attributes,
    Object.entries(options).map(([value, label]) => h('option', { value, selected: value === chosen }, label)));
}

/** A form that shows why `submit` failed, and cannot be sent twice at once. */
export function form(content, buttons, submit) {
  const failure = h('div');
  let busy = false;
  const onsubmit = async (event) => {
    event.preventDefault();
    if (!busy) {
      element.ariaBusy = busy = true;
      fill(failure);
      await submit().catch((error) => fill(failure, notice('bad', sentence(error.message))));
      element.ariaBusy = busy = false;
    }
  };
  const element = h('form', { class: 'stack', onsubmit }, content, failure, h('div', { class: 'actions end' }, buttons));
  return element;
}

/**
 * Resolves when the dialog has closed: to the result of `submit` (or true), or to null if it was cancelled. Without
 * `submit`, the dialog only shows information.
 */
export function openDialog({ title, content, action, danger, submit }) {
  return new Promise((resolve) => {
    let sent = Promise.resolve(null);
    const buttons = [
      submit && button('Cancel', () => dialog.close()),
      h('button', { class: danger ? 'danger' : 'primary' }, action),
    ];
    const onclose = () => {
      dialog.remove();
      // Closing the dialog does not cancel a request that is in flight.
      resolve(sent.catch(() => null));
    };
    const dialog = h('dialog', { 'aria-label': title, onclose }, h('h2', null, title),
      form(content, buttons, async () => {
        await (sent = (async () => (await submit?.()) ?? true)());
        dialog.close();
      }));
    document.body.append(dialog);
    dialog.showModal();
  });
}

/** Waits for an action that has no form, and shows a dialog if it fails. */
export function withErrorDialog(title, action) {
  return action.catch((error) =>
    error.status === 401 ? null : openDialog({ title, content: notice('bad', sentence(error.message)), action: 'Close' }));
}
