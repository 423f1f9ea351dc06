// Lists a bucket's objects, one folder and one page at a time.
import { downloadUrl, get } from '../server/api.js';
import { badge, card, cardHead, emptyState } from '../ui/blocks.js';
import { checkbox } from '../ui/dialog.js';
import { h, update } from '../ui/dom.js';
import { bytes, dateTime, escapeInvisible } from '../ui/format.js';
import { PAGE_ROWS, pager, table } from '../ui/table.js';
import { breadcrumbs, bucketHref, folderOf, objectHref } from './links.js';
import { uploader } from './uploader.js';

export function versionBadge(entry) {
  return entry.deleteMarker ? badge('delete marker', 'warn') : !entry.latest && badge('old version');
}

export function downloadLink(bucket, entry, attributes) {
  return entry.bytes !== undefined && !entry.customerKey
    && h('a', { href: downloadUrl(bucket, entry), download: true, ...attributes }, 'Download');
}

/** `changed` is called after each upload. */
export async function objectBrowser(context, bucket, changed) {
  const prefix = context.query.get('prefix') ?? '';
  const versions = context.query.has('versions');
  const folder = folderOf(prefix);
  const listing = h('div');

  /** The start marker of each page up to the current one, for paging backwards. */
  let starts = context.restoreState('starts') ?? [{}];

  const name = (entry) => (entry.prefix
    ? h('a', { class: 'name folder', href: bucketHref(bucket, { prefix: entry.prefix, versions }) },
      escapeInvisible(entry.prefix.slice(folder.length)))
    : [h('a', { class: 'name', href: objectHref(bucket, versions ? entry : { key: entry.key }) },
      escapeInvisible(entry.key.slice(folder.length)) || '(this folder)'), versionBadge(entry)]);
  const columns = [
    { title: 'Name', cell: name },
    { title: 'Size', numeric: true, cell: (entry) => entry.bytes !== undefined && bytes(entry.bytes) },
    { title: 'Modified', numeric: true, cell: (entry) => entry.lastModified && dateTime(entry.lastModified) },
    { title: '', numeric: true, cell: (entry) => downloadLink(bucket, entry) },
  ];

  async function load() {
    const wanted = starts;
    const query = { prefix, delimiter: '/', versions, limit: PAGE_ROWS, ...wanted.at(-1) };
    return { ...(await get(`buckets/${bucket}/objects`, query)), wanted };
  }

  function draw({ entries, truncated, wanted }) {
    const last = entries.at(-1);
    const goToPage = (to) => () => {
      starts = to;
      context.saveState('starts', to);
      refresh();
    };
    update(listing,
      last ? table('Objects', columns, entries)
        : emptyState(prefix ? 'No object key starts with this prefix.' : 'No objects. Upload files, or drop them here.'),
      pager(`Page ${wanted.length}`, wanted.length > 1 && goToPage(wanted.slice(0, -1)), truncated
        && goToPage([...wanted, { after: last.prefix ?? last.key, afterVersionId: versions && last.versionId }])));
  }

  const refresh = await context.autoRefresh(load, draw);
  const search = h('input', {
    type: 'search', name: 'prefix', placeholder: 'Starts with', 'aria-label': 'Name starts with',
    value: prefix.slice(folder.length),
  });
  const go = (event) => {
    event.preventDefault();
    location.hash = bucketHref(bucket, { prefix: folder + search.value, versions: toggle.control.checked });
  };
  const toggle = checkbox('Versions', { name: 'versions', checked: versions, onchange: go });
  const uploads = uploader(bucket, folder, () => Promise.all([refresh(), changed()]));
  const element = card(
    cardHead(breadcrumbs(bucket, folder, { versions }), h('form', { role: 'search', onsubmit: go }, search), toggle, uploads.control),
    uploads.list, listing);
  uploads.acceptDropsOn(element);
  return element;
}
