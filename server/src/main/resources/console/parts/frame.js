// What surrounds every page: the navigation, and whatever is wrong with the store.
import { call, get } from '../server/api.js';
import { endSession, session } from '../server/session.js';
import { button, notice } from '../ui/blocks.js';
import { attempt } from '../ui/dialog.js';
import { fill, h, update } from '../ui/dom.js';
import { sentence } from '../ui/format.js';
import { Visit } from '../ui/visit.js';
import { alarms } from './alarms.js';

const SECTIONS = [['', 'Overview'], ['buckets', 'Buckets'], ['keys', 'Keys'], ['jobs', 'Jobs'], ['nodes', 'Nodes']];

export function brand() {
  return [h('img', { src: 'console/icon.svg', alt: '', width: 26, height: 26 }), 'Onefold'];
}

export function frame(body) {
  const links = SECTIONS.map(([path, label]) => h('a', { href: `#/${path}` }, label));
  const nodesLink = links.at(-1);
  nodesLink.hidden = true;
  const alarmed = h('div', { class: 'stack' });
  const troubled = h('div');
  const main = h('main', { class: 'stack' });
  const signOut = () => attempt('Still signed in', call('DELETE', 'session').then(() => endSession()));
  fill(body,
    h('header', null, h('div', { class: 'bar' },
      h('a', { class: 'brand', href: '#/' }, brand()),
      h('nav', { 'aria-label': 'Sections' }, links),
      h('span', { class: 'who muted', title: session().accessKey }, session().name),
      button('Sign out', signOut, { class: 'small' }))),
    h('div', { class: 'page stack' }, troubled, alarmed, main));

  const shell = {
    /** Also renews the alarms. */
    async status() {
      const status = await get('status');
      nodesLink.hidden = !status.cluster;
      update(alarmed, alarms(status, shell.status));
      return status;
    },
    /** The page's figures are no longer being renewed; or, with null, they are again. */
    trouble(visit, error) {
      if (visit.active && visit !== watch) {
        update(troubled, error && notice('warn', 'This page is out of date.', sentence(error.message)));
      }
    },
    loading(path) {
      const section = path.split('/')[1] ?? '';
      links.forEach((link, index) => (link.ariaCurrent = SECTIONS[index][0] === section ? 'page' : null));
      main.ariaBusy = true;
    },
    show(content) {
      const used = document.activeElement?.name;
      fill(troubled);
      fill(main, content);
      main.ariaBusy = false;
      const title = main.querySelector('h1');
      document.title = `${title.textContent} · Onefold`;
      // A search or a switch that has changed the address keeps the keyboard.
      const same = used && main.querySelector(`[name="${used}"]`);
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
    leave: () => watch.leave(),
  };
  const watch = new Visit(null, shell);
  // A server that does not answer is reported by the page.
  watch.keepFresh(() => shell.status().catch(() => null), () => false);
  return shell;
}
