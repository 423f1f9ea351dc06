// Builds links to the console's pages.
import { withQuery } from '../server/api.js';
import { h } from '../ui/dom.js';
import { escapeInvisible } from '../ui/format.js';

export function bucketHref(bucket, parameters) {
  return withQuery(`#/buckets/${bucket}`, parameters);
}

export function objectHref(bucket, { key, versionId }) {
  return withQuery(`#/buckets/${bucket}/object`, { key, versionId });
}

/** The part of a key up to and including its last slash. */
export function folderOf(key) {
  return key.slice(0, key.lastIndexOf('/') + 1);
}

/** A link to the bucket, and to each folder down to this one. */
export function breadcrumbs(bucket, folder, parameters) {
  let prefix = '';
  return h('nav', { class: 'trail name', 'aria-label': 'Folders' },
    h('a', { href: bucketHref(bucket, parameters) }, `${bucket}/`),
    (folder.match(/[^/]*\//g) ?? []).map((part) =>
      h('a', { href: bucketHref(bucket, { ...parameters, prefix: (prefix += part) }) }, escapeInvisible(part))));
}
