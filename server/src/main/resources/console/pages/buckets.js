import { createAdviser, savesLittle } from '../parts/advice.js';
import { createBucket } from '../parts/bucket-dialogs.js';
import { censusAge } from '../parts/figures.js';
import { bucketHref } from '../parts/links.js';
import { get, SHORT_WAIT } from '../server/api.js';
import { badge, button, card, cardHead, emptyState, heading } from '../ui/blocks.js';
import { h, update } from '../ui/dom.js';
import { bytes, count, plural, ratio } from '../ui/format.js';
import { sortableTable } from '../ui/table.js';

/**
 * This page shows advice for only the largest buckets that save little. Each bucket's own page shows its advice too.
 */
const MAX_EXPLAINED = 2;

const figure = (title, field, format) =>
  ({ title, numeric: true, by: (bucket) => bucket[field], cell: (bucket) => format(bucket[field]) });

/** An empty bucket shows a dash instead of a ratio. */
const ratioOf = (title, field, tag = 'span') =>
  ({ ...figure(title, field), cell: (bucket) => h(tag, null, ratio(bucket.logicalBytes ? bucket[field] : undefined)) });

const COLUMNS = [
  {
    title: 'Name',
    by: (bucket) => bucket.name,
    cell: (bucket) => [
      h('a', { class: 'name', href: bucketHref(bucket.name) }, bucket.name),
      bucket.dedup !== 'inline' && badge(`dedup ${bucket.dedup}`),
      savesLittle(bucket) && badge('saves little', 'warn'),
    ],
  },
  figure('Objects', 'objects', count),
  figure('Uploaded', 'logicalBytes', bytes),
  figure('Stored', 'storedBytes', bytes),
  ratioOf('Dedup', 'dedupRatio'),
  ratioOf('Compression', 'compressionRatio'),
  ratioOf('Total', 'totalRatio', 'b'),
  figure('Deleting frees', 'exclusiveBytes', bytes),
];

export async function bucketsPage(context) {
  const counted = h('small');
  const title = h('h2');
  const advice = h('div', { class: 'stack' });
  const rows = sortableTable(context, 'Buckets', COLUMNS, (bucket) => bucket.name);
  const full = card(cardHead(title, rows.search), rows.element,
    h('small', null, 'Data that buckets share counts as stored in each of them, and deleting one does not free it.'));
  const empty = card(null, emptyState('There are no buckets yet. Create one here, or with any S3 client.'));
  const advise = createAdviser(() => drawAdvice());
  let buckets = [];

  function drawAdvice() {
    const largest = buckets.filter(savesLittle).sort((a, b) => b.storedBytes - a.storedBytes);
    update(advice, largest.slice(0, MAX_EXPLAINED).map(advise));
  }

  await context.autoRefresh(() => get('buckets', SHORT_WAIT), (loaded) => {
    buckets = loaded;
    counted.textContent = censusAge(buckets[0]);
    title.textContent = plural(buckets.length, 'bucket');
    full.hidden = buckets.length === 0;
    empty.hidden = !full.hidden;
    rows.show(buckets);
    drawAdvice();
    return buckets[0]?.stale;
  });
  const create = async () => {
    const made = await createBucket();
    if (made) {
      location.hash = bucketHref(made.name);
    }
  };
  return [heading('Buckets', counted, button('New bucket', create, { class: 'primary' })), empty, full, advice];
}
