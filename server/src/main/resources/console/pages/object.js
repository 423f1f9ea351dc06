import { storageMap } from '../charts/storage-map.js';
import { downloadLink, versionBadge } from '../parts/object-browser.js';
import { breadcrumbs, bucketHref, folderOf, objectHref } from '../parts/links.js';
import { DELETE_MARKER_STATUS, lossOfReplacing } from '../parts/data-loss.js';
import { call, get } from '../server/api.js';
import { badge, button, card, definitionList, emptyState, heading, notice } from '../ui/blocks.js';
import { openDialog, withErrorDialog } from '../ui/dialog.js';
import { fill, h } from '../ui/dom.js';
import { bytes, dateTime, escapeInvisible, plural, sentence } from '../ui/format.js';
import { PAGE_ROWS, table } from '../ui/table.js';

export async function objectPage(context, bucket) {
  const key = context.query.get('key') ?? '';
  const versionId = context.query.get('versionId');
  const folder = folderOf(key);
  const path = `buckets/${bucket}/object`;
  const [object, listed] = await Promise.all([
    get(path, { key, versionId }).catch((error) =>
      error.status === DELETE_MARKER_STATUS ? { key, versionId, deleteMarker: true } : Promise.reject(error)),
    get(`buckets/${bucket}/objects`, { prefix: key, versions: true, limit: PAGE_ROWS + 1 }),
  ]);
  const versions = listed.entries.filter((entry) => entry.key === key);

  async function remove() {
    const loss = !versionId && ((await lossOfReplacing(bucket, key)) ?? 'A delete marker hides it. Its versions are kept.');
    const deleted = await openDialog({
      title: versionId ? 'Delete this version permanently?' : 'Delete the object?',
      content: [h('p', { class: 'name' }, escapeInvisible(key)), loss && h('p', { class: 'muted' }, loss)],
      action: 'Delete',
      danger: true,
      submit: () => call('DELETE', path, { key, versionId }),
    });
    if (deleted && context.active) {
      location.hash = bucketHref(bucket, { prefix: folder, versions: Boolean(versionId) });
    }
  }

  return [
    breadcrumbs(bucket, folder),
    heading(h('span', { class: 'name' }, escapeInvisible(key.slice(folder.length) || key)),
      button('Delete', () => withErrorDialog('Cannot delete it', remove())),
      downloadLink(bucket, object, { class: 'button primary' })),
    object.deleteMarker
      ? notice('info', 'This version is a delete marker.', 'While it is the latest, it hides the older versions.')
      : [card('How it is stored', storageBreakdown(path, object)), card('Details', details(object))],
    versions.some((version) => version.versionId !== 'null') && versionsCard(bucket, object, versions),
  ];
}

/** Loads in the background, because the breakdown of a very large object takes a while. */
function storageBreakdown(path, { key, versionId }) {
  const element = h('div', { class: 'stack' }, emptyState('Loading…'));
  get(`${path}/makeup`, { key, versionId }).then(
    (cells) => fill(element, cells.length ? storageMap(cells) : emptyState('The object is empty.')),
    (error) => fill(element, notice('bad', sentence(error.message))));
  return element;
}

function details(object) {
  return definitionList([
    ['Size', object.bytes < 1024 ? plural(object.bytes, 'byte') : `${bytes(object.bytes)} (${plural(object.bytes, 'byte')})`],
    ['Modified', dateTime(object.lastModified)],
    ['Content type', escapeInvisible(object.contentType ?? 'none')],
    ['ETag', h('code', null, object.etag)],
    object.versionId !== 'null' && ['Version', [h('code', null, object.versionId), versionBadge(object)]],
    object.retainedUntil && ['Locked until', dateTime(object.retainedUntil)],
    object.legalHold && ['Legal hold', 'on'],
    object.customerKey && ['Encryption', 'customer-provided key (SSE-C); only a client with that key can download it'],
  ]);
}

function versionsCard(bucket, object, versions) {
  const columns = [
    {
      title: 'Modified',
      cell: (version) => [h('a', { href: objectHref(bucket, version) }, dateTime(version.lastModified)),
        versionBadge(version), version.versionId === object.versionId && badge('shown', 'info')],
    },
    { title: 'Version', class: 'wide', cell: (version) => h('code', null, version.versionId) },
    { title: 'Size', numeric: true, cell: (version) => !version.deleteMarker && bytes(version.bytes) },
    { title: '', numeric: true, cell: (version) => downloadLink(bucket, version) },
  ];
  return card('Versions', table('Versions', columns, versions.slice(0, PAGE_ROWS)), versions.length > PAGE_ROWS
    && h('a', { href: bucketHref(bucket, { prefix: object.key, versions: true }) }, 'All versions'));
}
