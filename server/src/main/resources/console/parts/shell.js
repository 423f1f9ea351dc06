// The layout around every page: the navigation, and alerts about the store's problems.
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
    /** Fetches the store's status, and updates the alerts. */
    async status() {
      const status = await get('status');
      nodesLink.hidden = !status.cluster;
      update(alarmList, alarms(status, shell.status));
      return status;
    },
    /** Shows that the page could not be refreshed, or clears that notice if `error` is null. */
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
      // If a search field or checkbox caused the navigation, it keeps the keyboard focus.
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
  // Errors are ignored here, because the page itself reports an unreachable server.
  statusPoller.autoRefresh(() => shell.status().catch(() => null), () => false);
  return shell;
}
