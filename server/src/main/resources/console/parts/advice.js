// Explains why a bucket saves little space, and what to change.
import { get } from '../server/api.js';
import { notice } from '../ui/blocks.js';
import { h } from '../ui/dom.js';
import { bytes, count, escapeInvisible, plural } from '../ui/format.js';
import { objectHref } from './links.js';

const MIN_BYTES = 64 * 1024;
const LOW_RATIO = 1.25;

/** A finding is shown only if its objects make up at least this fraction of the sampled bytes. */
const MIN_SHARE = 0.25;

const EXAMPLES = ['tar -cf', 'pg_dump -Z0', 'zip -0', 'duplicity --no-encryption --no-compression'];

export function savesLittle(bucket) {
  return bucket.logicalBytes >= MIN_BYTES && bucket.totalRatio < LOW_RATIO;
}

/** Fetches advice once for each bucket and size. `redraw` is called when the response arrives. */
export function createAdviser(redraw) {
  const responses = new Map();
  return (bucket) => {
    const title = `${bucket.name} saves little`;
    if (!savesLittle(bucket)) {
      return null;
    } else if (bucket.dedup === 'off') {
      return notice('info', `${title}: its deduplication is off.`, 'Set it to inline or deferred in its settings.');
    } else if (bucket.waitingBytes > 0) {
      return notice('info', `${title} so far: ${bytes(bucket.waitingBytes)} waits for the optimize job.`);
    }
    const known = responses.get(bucket.name);
    const remember = (response) => responses.set(bucket.name, { size: bucket.logicalBytes, response });
    if (known?.size !== bucket.logicalBytes) {
      remember(known?.response);
      // If the request fails, the page simply shows no advice.
      get(`buckets/${bucket.name}/advice`).then(remember).then(redraw, () => {});
    }
    return known?.response && explain(title, bucket.name, known.response);
  };
}

function explain(title, bucket, { sampledObjects, sampledBytes, findings }) {
  const [main] = findings;
  return main?.bytes >= MIN_SHARE * sampledBytes && notice('info', `${title}: its objects look ${main.looks}.`,
    [`This applies to ${count(main.objects)} of ${plural(sampledObjects, 'sampled object')}, such as `,
      h('a', { class: 'name', href: objectHref(bucket, { key: main.exampleKey }) }, escapeInvisible(main.exampleKey)),
      '. A small change to such data changes all the bytes after it, so two versions share little.'],
    [`${main.advice} For example: `, EXAMPLES.map((command) => h('code', null, command))]);
}
