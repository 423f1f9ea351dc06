import { brand } from '../parts/shell.js';
import { call } from '../server/api.js';
import { saveSession } from '../server/session.js';
import { card, notice } from '../ui/blocks.js';
import { field, form, textInput } from '../ui/dialog.js';
import { h } from '../ui/dom.js';

export function signInPage(reason, signedIn) {
  const accessKey = textInput({ required: true, autocomplete: 'username' });
  const secretKey = h('input', { required: true, type: 'password', autocomplete: 'current-password' });
  const submit = async () => {
    saveSession(await call('POST', 'session', {}, { accessKey: accessKey.value.trim(), secretKey: secretKey.value }));
    signedIn();
  };
  document.title = 'Sign in · Onefold';
  return h('main', { class: 'sign-in stack' },
    h('h1', { class: 'brand' }, brand()),
    card(null, reason && notice('info', reason),
      form([field('Access key', accessKey), field('Secret key', secretKey)],
        h('button', { class: 'primary' }, 'Sign in'), submit)),
    h('small', null, 'Use an admin key. Unless you gave the server a root key, it is in the file ',
      h('code', null, 'root-key'), ' in the data directory.'));
}
