import { growthChart, period, trafficChart } from '../charts/history.js';
import { stackedBar } from '../charts/stacked-bar.js';
import { censusAge, figureTiles } from '../parts/figures.js';
import { firstUpload } from '../parts/first-upload.js';
import { foundDamage } from '../parts/job-report.js';
import { get, SHORT_WAIT } from '../server/api.js';
import { badge, card, cardHead, definitionList, emptyState, heading, tile } from '../ui/blocks.js';
import { select } from '../ui/dialog.js';
import { h, update } from '../ui/dom.js';
import { ago, bytes, plural } from '../ui/format.js';

const SPANS = { all: 'All time', hour: 'Last hour', day: 'Last day', week: 'Last week', month: 'Last 30 days' };
const HOURS = { all: Infinity, hour: 1, day: 24, week: 7 * 24, month: 30 * 24 };

export async function overviewPage(context) {
  const counted = h('small');
  const body = h('div', { class: 'stack' });
  const [tiles, growth, traffic, saving, disk] = ['tiles', 'stack', 'stack', 'stack', 'stack']
    .map((kind) => h('div', { class: kind }));
  const span = select(SPANS, 'all', { 'aria-label': 'Period', onchange: () => refresh() });
  const figures = h('div', { class: 'stack' }, tiles,
    h('div', { class: 'columns' },
      card(cardHead('Uploaded and stored', span), growth), card('Space savings', saving),
      card('Traffic', traffic), card('Disk and health', disk)));

  async function load() {
    const [stats, status] = await Promise.all([get('stats', SHORT_WAIT), context.shell.status()]);
    // The history is fetched after the stats, so that the chart ends at the same figures.
    return { stats, status, history: await get('history') };
  }

  function draw({ stats, status, history }) {
    counted.textContent = censusAge(stats);
    const empty = stats.objects === 0;
    if (empty && history.every((sample) => sample.objects === 0)) {
      update(body, firstUpload(status), card('Disk and health', health(stats, status)));
      return stats.stale;
    }
    if (!figures.parentNode) {
      body.replaceChildren(figures);
    }
    update(tiles, figureTiles(stats),
      tile('Free disk', bytes(status.diskFreeBytes), `of ${bytes(status.diskTotalBytes)}${status.cluster ? ' on this node' : ''}`));
    const shown = period(history, HOURS[span.value] * 3600e3);
    for (const [element, chart] of [[growth, growthChart], [traffic, trafficChart]]) {
      // Do not redraw a chart while its tooltip is open.
      if (!element.querySelector('.cursor:not([hidden])')) {
        update(element, chart(shown));
      }
    }
    update(saving, stats.objects ? savings(stats) : emptyState(empty ? 'The store is empty.' : 'Counting…'));
    update(disk, health(stats, status));
    return stats.stale;
  }

  const refresh = await context.autoRefresh(load, draw);
  return [heading('Overview', counted), body];
}

function savings({ logicalBytes, uniqueBytes, storedBytes }) {
  // Incompressible data grows by its record headers. That growth is subtracted from the deduplication savings.
  const beforeCompression = Math.max(uniqueBytes, storedBytes);
  return [
    stackedBar([
      ['repeated', 'Deduplicated', Math.max(0, logicalBytes - beforeCompression)],
      ['compressed', 'Compressed', beforeCompression - storedBytes],
      ['stored', 'Stored', storedBytes],
    ]),
    h('p', { class: 'muted' }, `Deduplication leaves ${bytes(uniqueBytes)} of ${bytes(logicalBytes)}. `
      + `After compression that takes ${bytes(storedBytes)}.`),
  ];
}

function health(stats, status) {
  const scrub = status.lastScrub;
  const damaged = foundDamage(scrub?.report) || status.damagedSegmentsSinceScrub > 0;
  const jobs = (text) => h('a', { href: '#/jobs' }, text);
  return definitionList([
    [status.cluster ? "Packs and this node's index" : 'Data directory', bytes(stats.diskBytes)],
    ['Reclaimable', stats.reclaimableBytes > 0 ? jobs(bytes(stats.reclaimableBytes)) : bytes(stats.reclaimableBytes)],
    ['Free disk', bytes(status.diskFreeBytes)],
    ['Last scrub', jobs(scrub ? ago(scrub.ended) : 'never')],
    scrub && ['Scrub checked', plural(scrub.report.segments, 'segment')],
    ['Damage', damaged ? badge('found', 'bad') : badge('none known', 'good')],
  ]);
}
