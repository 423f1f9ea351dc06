// What surrounds every page: the navigation, and whatever is wrong with the store.
import { call, get } from '../server/api.js';
import { endSession, session } from '../server/session.js';
import { button, notice } from '../ui/blocks.js';
import { withErrorDialog } from '../ui/dialog.js';
import { fill, h, update } from '../ui/dom.js';
import { sentence } from '../ui/format.js';
import { PageContext } from '../ui/page-context.js';
import { alarms } from './alarms.js';

const SECTIONS = [['', 'Overview'], ['buckets', 'Buckets'], ['keys', 'Keys'], ['jobs', 'Jobs'], ['nodes', 'Nodes']];

export function brand() {
  return [h('img', { src: 'console/icon.svg', alt: '', width: 26, height: 26 }), 'Onefold'];
}

export function createShell(body) {
  const links = SECTIONS.map(([path, label]) => h('a', { href: `#/${path}` }, label));
  const nodesLink = links.at(-1);
  nodesLink.hidden = true;
  const alarmList = h('div', { class: 'stack' });
  const refreshError = h('div');
  const main = h('main', { class: 'stack' });
  const signOut = () => withErrorDialog('Still signed in', call('DELETE', 'session').then(() => endSession()));
  fill(body,
    h('header', null, h('div', { class: 'bar' },
      h('a', { class: 'brand', href: '#/' }, brand()),
      h('nav', { 'aria-label': 'Sections' }, links),
      h('span', { class: 'who muted', title: session().accessKey }, session().name),
      button('Sign out', signOut, { class: 'small' }))),
    h('div', { class: 'page stack' }, refreshError, alarmList, main));

  const shell = {
    /** Also renews the alarms. */
    async status() {
      const status = await get('status');
      nodesLink.hidden = !status.cluster;
      update(alarmList, alarms(status, shell.status));
      return status;
    },
    /** The page's figures are no longer being renewed; or, with null, they are again. */
    showRefreshError(context, error) {
      if (context.active && context !== statusPoller) {
        update(refreshError, error && notice('warn', 'This page is out of date.', sentence(error.message)));
      }
    },
    loading(path) {
      const section = path.split('/')[1] ?? '';
      links.forEach((link, index) => (link.ariaCurrent = SECTIONS[index][0] === section ? 'page' : null));
      main.ariaBusy = true;
    },
    show(content) {
      const focusedName = document.activeElement?.name;
      fill(refreshError);
      fill(main, content);
      main.ariaBusy = false;
      const title = main.querySelector('h1');
      document.title = `${title.textContent} · Onefold`;
      // A search or a switch that has changed the address keeps the keyboard.
      const same = focusedName && main.querySelector(`[name="${focusedName}"]`);
      if (same) {
        same.focus();
        if (same.type === 'search') {
          same.setSelectionRange(same.value.length, same.value.length);
        }
      } else {
        title.focus({ preventScroll: true });
        scrollTo(0, 0);
      }
    },
    leave: () => statusPoller.leave(),
  };
  const statusPoller = new PageContext(null, shell);
  // A server that does not answer is reported by the page.
  statusPoller.autoRefresh(() => shell.status().catch(() => null), () => false);
  return shell;
}
