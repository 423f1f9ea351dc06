// The router: shows the page for the current URL, or the sign-in form.
import { onSessionEnd, session } from './server/session.js';
import { bucketPage } from './pages/bucket.js';
import { bucketsPage } from './pages/buckets.js';
import { jobsPage } from './pages/jobs.js';
import { keysPage } from './pages/keys.js';
import { nodesPage } from './pages/nodes.js';
import { objectPage } from './pages/object.js';
import { overviewPage } from './pages/overview.js';
import { signInPage } from './pages/sign-in.js';
import { createShell } from './parts/shell.js';
import { button, heading, notice } from './ui/blocks.js';
import { fill } from './ui/dom.js';
import { sentence } from './ui/format.js';
import { PageContext } from './ui/page-context.js';

const ROUTES = [
  [/^\/?$/, overviewPage],
  [/^\/buckets$/, bucketsPage],
  [/^\/buckets\/([a-z0-9][a-z0-9.-]*)$/, bucketPage],
  [/^\/buckets\/([a-z0-9][a-z0-9.-]*)\/object$/, objectPage],
  [/^\/keys$/, keysPage],
  [/^\/jobs$/, jobsPage],
  [/^\/nodes$/, nodesPage],
];

let context = null;
let shell = null;

async function show(reason) {
  context?.leave();
  document.querySelectorAll('dialog').forEach((dialog) => dialog.close());
  if (!session()) {
    shell?.leave();
    shell = null;
    fill(document.body, signInPage(reason, () => show()));
    document.querySelector('input').focus();
    return;
  }
  shell ??= createShell(document.body);
  const [, path, query] = location.hash.match(/^#?([^?]*)\??(.*)$/s);
  const current = (context = new PageContext(new URLSearchParams(query), shell));
  shell.loading(path);
  const content = await open(path, current).catch(failure);
  if (current.active) {
    shell.show(content);
  }
}

async function open(path, current) {
  const [pattern, page] = ROUTES.find(([candidate]) => candidate.test(path)) ?? [];
  if (!page) {
    throw new Error('there is no such page');
  }
  return page(current, ...path.match(pattern).slice(1));
}

function failure(error) {
  return [
    heading('This page cannot be shown', button('Try again', () => show())),
    notice('bad', sentence(error.message)),
  ];
}

onSessionEnd(show);
addEventListener('hashchange', () => show());
show();
