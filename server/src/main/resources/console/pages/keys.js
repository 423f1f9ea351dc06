import { awsSettings } from '../parts/first-upload.js';
import { call, get } from '../server/api.js';
import { session } from '../server/session.js';
import { badge, button, card, cardHead, copyable, heading, notice } from '../ui/blocks.js';
import { checkbox, field, openDialog, select, textInput } from '../ui/dialog.js';
import { h } from '../ui/dom.js';
import { plural } from '../ui/format.js';
import { sortableTable } from '../ui/table.js';

const GRANTS = { read: 'Read', 'write-no-delete': 'Write, but not delete', write: 'Write' };

export async function keysPage(context) {
  const title = h('h2');
  const remove = (key) => button('Delete', () => deleteKey(key).then(refresh),
    { class: 'small', 'aria-label': `Delete ${key.accessKey}` });
  const rows = sortableTable(context, 'Keys', [
    {
      title: 'Name',
      by: (key) => key.name,
      cell: (key) => [h('span', { class: 'name' }, key.name), key.admin && badge(key.root ? 'root key' : 'admin', 'info')],
    },
    { title: 'Access key', class: 'wide', by: (key) => key.accessKey, cell: (key) => h('code', null, key.accessKey) },
    { title: 'May use', class: 'wide', cell: accessibleBuckets },
    { title: '', numeric: true, cell: (key) => !key.root && remove(key) },
  ], (key) => `${key.name} ${key.accessKey}`);
  const refresh = await context.autoRefresh(() => get('keys'), (keys) => {
    title.textContent = plural(keys.length, 'key');
    rows.show(keys);
  });

  // Fetched in advance, so that no request can fail between creating a key and showing its secret.
  const status = await context.shell.status();
  async function create() {
    const key = await createKey();
    if (key) {
      refresh();
      showSecret(key, status);
    }
  }

  return [
    heading('Keys', button('New key', create, { class: 'primary' })),
    card(cardHead(title, rows.search), rows.element),
  ];
}

function accessibleBuckets(key) {
  return [h('div', null, `Buckets that ${key.name} owns`),
    Object.entries(key.grants).map(([bucket, grant]) => h('div', null, `${bucket}: ${GRANTS[grant].toLowerCase()}`))];
}

function createKey() {
  const name = textInput({ required: true });
  const admin = checkbox('Admin: may use this console, and so read every bucket');
  const grants = [];
  const list = h('div', { class: 'stack' });
  const addGrant = () => {
    const grant = { bucket: textInput(), permission: select(GRANTS, 'read') };
    grants.push(grant);
    list.append(h('div', { class: 'pair' }, field('Bucket', grant.bucket), field('May', grant.permission)));
    grant.bucket.focus();
  };
  return openDialog({
    title: 'New key',
    content: [
      field('Name', name, 'Keys with the same name own the same buckets.'), admin, list,
      h('div', null, button('Grant a bucket', addGrant, { class: 'small' })),
    ],
    action: 'Create',
    submit: () => call('POST', 'keys', {}, {
      name: name.value.trim(),
      admin: admin.control.checked,
      grants: Object.fromEntries(
        grants.map(({ bucket, permission }) => [bucket.value.trim(), permission.value]).filter(([bucket]) => bucket)),
    }),
  });
}

function showSecret(key, status) {
  const labelled = (label, text) => h('div', { class: 'field' }, h('b', null, label), copyable(text, label));
  return openDialog({
    title: `Key for ${key.name}`,
    content: [
      notice('warn', 'Copy the secret now. It is shown only this once.'),
      labelled('Access key', key.accessKey),
      labelled('Secret key', key.secretKey),
      labelled('For a shell', `${awsSettings(status, key.accessKey, key.secretKey)}\naws --endpoint-url $S3 s3 ls`),
    ],
    action: 'Done',
  });
}

function deleteKey(key) {
  return openDialog({
    title: `Delete the key of ${key.name}?`,
    content: h('p', null, h('code', null, key.accessKey), ' stops working immediately. Its buckets are kept.',
      key.accessKey === session().accessKey && ' You are signed in with it, and will be signed out.'),
    action: 'Delete',
    danger: true,
    submit: () => call('DELETE', `keys/${encodeURIComponent(key.accessKey)}`),
  });
}
