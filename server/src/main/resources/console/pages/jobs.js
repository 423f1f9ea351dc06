import { isActive, progress, reportDetails, stateBadge, summary } from '../parts/job-report.js';
import { call, get } from '../server/api.js';
import { badge, button, card, cardHead, emptyState, heading } from '../ui/blocks.js';
import { openDialog, withErrorDialog } from '../ui/dialog.js';
import { h, update } from '../ui/dom.js';
import { ago, capitalize, dateTime, duration } from '../ui/format.js';
import { table } from '../ui/table.js';

const PURPOSES = {
  lifecycle: "Deletes data that has expired under the buckets' lifecycle rules.",
  optimize: 'Deduplicates uploads to deferred buckets, and recompresses old data at a higher level.',
  reclaim: 'Frees the space of deleted objects and abandoned uploads.',
  scrub: 'Verifies all data, heals what it can, and lists the damaged objects.',
};

const COLUMNS = [
  { title: 'Job', cell: (run) => [h('b', null, capitalize(run.job)), stateBadge(run), run.dryRun && badge('dry run')] },
  { title: 'Started', class: 'wide', cell: (run) => run.started && [dateTime(run.started), run.scheduled && badge('scheduled')] },
  { title: 'Result', class: 'wide', cell: summary },
  { title: 'Took', numeric: true, cell: (run) => run.started && run.ended && duration(run.started, run.ended) },
  { title: '', numeric: true, cell: reportButton },
];

function reportButton(run) {
  const show = () => openDialog({ title: `Report of ${run.job}`, content: reportDetails(run), action: 'Close' });
  return run.report && button('Report', show, { class: 'small', 'data-run': run.id });
}

export async function jobsPage(context) {
  const cards = h('div', { class: 'jobs' });
  const recent = h('div');
  const act = (failure, method, path, parameters) => () =>
    withErrorDialog(failure, call(method, path, parameters)).then(refresh);

  function jobCard(name, runs) {
    const active = runs.find((run) => run.state === 'running') ?? runs.find(isActive);
    const last = runs.find((run) => run.ended);
    const control = (label, onclick, attributes) => button(label, onclick, { 'aria-label': `${label} ${name}`, ...attributes });
    const start = (dryRun) => act(`Cannot start ${name}`, 'POST', `jobs/${name}`, { dryRun });
    return card(
      cardHead(capitalize(name), active
        ? control('Stop', act(`Cannot stop ${name}`, 'DELETE', `jobs/${active.id}`), { 'data-run': active.id })
        : [control('Dry run', start(true)), control('Run', start(false), { class: 'primary' })]),
      h('p', { class: 'muted' }, PURPOSES[name]),
      active ? progress(active) : h('p', { role: 'status' },
        last ? [stateBadge(last), ` ${summary(last) ?? ''} `, h('span', { class: 'muted when' }, `· ${ago(last.ended)}`)]
          : 'It has not run yet.'));
  }

  const refresh = await context.autoRefresh(() => Promise.all([context.shell.status(), get('jobs')]), ([status, runs]) => {
    update(cards, status.jobs.map((name) => jobCard(name, runs.filter((run) => run.job === name))));
    update(recent, runs.length ? table('Recent runs', COLUMNS, runs) : emptyState('No job has run yet.'));
    return runs.some(isActive);
  });
  return [heading('Jobs'), cards, card('Recent runs', recent)];
}
