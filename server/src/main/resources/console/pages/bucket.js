import { adviser } from '../parts/advice.js';
import { browser } from '../parts/browser.js';
import { changeSettings, cloneBucket, deleteBucket } from '../parts/bucket-dialogs.js';
import { age, figureTiles } from '../parts/figures.js';
import { bucketHref } from '../parts/links.js';
import { get, PROMPTLY } from '../server/api.js';
import { button, heading, tile } from '../ui/blocks.js';
import { h, update } from '../ui/dom.js';
import { bytes } from '../ui/format.js';

export async function bucketPage(visit, name) {
  const counted = h('small');
  const terms = h('ul', { class: 'terms', 'aria-label': 'Settings' });
  const tiles = h('div', { class: 'tiles' });
  const advice = h('div');
  const advise = adviser(() => update(advice, advise(bucket)));
  let bucket;

  function draw(loaded) {
    bucket = loaded;
    counted.textContent = age(bucket);
    update(terms, [
      ['Owner', bucket.owner],
      ['Domain', bucket.domain],
      ['Deduplication', bucket.dedup],
      ['Versioning', bucket.versioning],
      ['Quota', bucket.quotaBytes === null ? 'none' : bytes(bucket.quotaBytes)],
    ].map(([term, value]) => h('li', null, `${term} `, h('b', null, value))));
    update(tiles, figureTiles(bucket), tile('Deleting frees', bytes(bucket.exclusiveBytes), 'what no other bucket needs'));
    update(advice, advise(bucket));
    return bucket.stale;
  }

  const [refresh, objects] = await Promise.all([
    visit.keepFresh(() => get(`buckets/${name}`, PROMPTLY), draw),
    browser(visit, name, () => refresh()),
  ]);
  const action = (label, dialog, then) => button(label, async () => {
    const result = await dialog(bucket);
    if (result && visit.active) {
      then(result);
    }
  });
  return [
    heading(name, counted,
      action('Settings', changeSettings, refresh),
      action('Clone', cloneBucket, (clone) => (location.hash = bucketHref(clone.name))),
      action('Delete', deleteBucket, () => (location.hash = '#/buckets'))),
    terms, tiles, advice, objects,
  ];
}
