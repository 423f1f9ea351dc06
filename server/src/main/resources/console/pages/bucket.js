import { createAdviser } from '../parts/advice.js';
import { objectBrowser } from '../parts/object-browser.js';
import { changeSettings, cloneBucket, deleteBucket } from '../parts/bucket-dialogs.js';
import { censusAge, figureTiles } from '../parts/figures.js';
import { bucketHref } from '../parts/links.js';
import { get, SHORT_WAIT } from '../server/api.js';
import { button, heading, tile } from '../ui/blocks.js';
import { h, update } from '../ui/dom.js';
import { bytes } from '../ui/format.js';

export async function bucketPage(context, name) {
  const counted = h('small');
  const settings = h('ul', { class: 'settings', 'aria-label': 'Settings' });
  const tiles = h('div', { class: 'tiles' });
  const advice = h('div');
  const advise = createAdviser(() => update(advice, advise(bucket)));
  let bucket;

  function draw(loaded) {
    bucket = loaded;
    counted.textContent = censusAge(bucket);
    update(settings, [
      ['Owner', bucket.owner],
      ['Domain', bucket.domain],
      ['Deduplication', bucket.dedup],
      ['Versioning', bucket.versioning],
      ['Quota', bucket.quotaBytes === null ? 'none' : bytes(bucket.quotaBytes)],
    ].map(([label, value]) => h('li', null, `${label} `, h('b', null, value))));
    update(tiles, figureTiles(bucket), tile('Deleting frees', bytes(bucket.exclusiveBytes), 'data that no other bucket uses'));
    update(advice, advise(bucket));
    return bucket.stale;
  }

  const [refresh, objects] = await Promise.all([
    context.autoRefresh(() => get(`buckets/${name}`, SHORT_WAIT), draw),
    objectBrowser(context, name, () => refresh()),
  ]);
  const action = (label, dialog, then) => button(label, async () => {
    const result = await dialog(bucket);
    if (result && context.active) {
      then(result);
    }
  });
  return [
    heading(name, counted,
      action('Settings', changeSettings, refresh),
      action('Clone', cloneBucket, (clone) => (location.hash = bucketHref(clone.name))),
      action('Delete', deleteBucket, () => (location.hash = '#/buckets'))),
    settings, tiles, advice, objects,
  ];
}
