// Dialogs to create, change, clone and delete a bucket. Each resolves to null if it was cancelled.
import { call } from '../server/api.js';
import { session } from '../server/session.js';
import { checkbox, field, openDialog, select, textInput } from '../ui/dialog.js';
import { h } from '../ui/dom.js';
import { plural } from '../ui/format.js';

/** The figures in the response are not used, so the server need not wait for a census. */
const NO_WAIT = { maxWaitMillis: 0 };
const NAME_RULE = '3 to 63 lower-case letters, digits, dots and hyphens.';
const UNITS = { bytes: 1, MiB: 2 ** 20, GiB: 2 ** 30, TiB: 2 ** 40 };
const MODES = {
  inline: 'Inline: as data arrives',
  deferred: 'Deferred: later, by the optimize job',
  off: 'Off',
};

export function createBucket() {
  const name = textInput({ required: true });
  const owner = textInput({ required: true, value: session().name });
  const versions = checkbox('Keep old versions of objects');
  return openDialog({
    title: 'New bucket',
    content: [field('Name', name, NAME_RULE), field('Owner', owner, 'The name of the keys that may use it.'), versions],
    action: 'Create',
    submit: () => call('POST', 'buckets', NO_WAIT,
      { name: name.value.trim(), owner: owner.value.trim(), versioning: versions.control.checked }),
  });
}

export function changeSettings(bucket) {
  const quotaBytes = bucket.quotaBytes;
  const unitName = quotaBytes ? Object.keys(UNITS).findLast((name) => quotaBytes % UNITS[name] === 0) : 'GiB';
  const dedup = select(MODES, bucket.dedup);
  const domain = textInput({ required: true, value: bucket.domain });
  const quota = h('input', {
    type: 'number', min: 0, step: 'any', placeholder: 'None', value: quotaBytes && quotaBytes / UNITS[unitName],
  });
  const unit = select(Object.fromEntries(Object.keys(UNITS).map((name) => [name, name])), unitName);
  return openDialog({
    title: `Settings of ${bucket.name}`,
    content: [
      field('Deduplication', dedup),
      field('Domain', domain, 'Buckets share data only within a domain. A change applies to later writes.'),
      h('div', { class: 'pair' }, field('Quota', quota, 'Counts uploaded bytes, not stored ones.'), field('Unit', unit)),
    ],
    action: 'Save',
    submit: () => call('PATCH', `buckets/${bucket.name}`, NO_WAIT, {
      dedup: dedup.value,
      domain: domain.value === bucket.domain ? undefined : domain.value.trim(),
      quotaBytes: quota.value === '' ? null : Math.round(quota.valueAsNumber * UNITS[unit.value]),
    }),
  });
}

export function cloneBucket(bucket) {
  const name = textInput({ required: true });
  return openDialog({
    title: `Clone ${bucket.name}`,
    content: [
      h('p', null, 'A clone has the objects as they are now. It shares all their data, and is independent afterwards.'),
      field('Name of the clone', name, NAME_RULE),
    ],
    action: 'Clone',
    submit: () => call('POST', `buckets/${bucket.name}/clones`, NO_WAIT, { name: name.value.trim() }),
  });
}

export function deleteBucket(bucket) {
  return openDialog({
    title: `Delete ${bucket.name}?`,
    content: h('p', null, bucket.objects > 0
      ? `Only an empty bucket can be deleted, and this one holds ${plural(bucket.objects, 'object')}.`
      : 'Its settings and unfinished uploads are deleted too.'),
    action: 'Delete',
    danger: true,
    submit: () => call('DELETE', `buckets/${bucket.name}`),
  });
}
