// Uploads files into a folder, one at a time. Uploads continue while the user views other pages.
import { upload } from '../server/api.js';
import { badge, button } from '../ui/blocks.js';
import { openDialog } from '../ui/dialog.js';
import { fill, h } from '../ui/dom.js';
import { bytes, escapeInvisible, sentence } from '../ui/format.js';
import { lossOfReplacing } from './data-loss.js';

const MAX_BYTES = 5 * 2 ** 30;

/** For each bucket, the list of its unfinished and failed uploads. */
const lists = new Map();
let queue = Promise.resolve();
let unfinished = 0;

addEventListener('beforeunload', (event) => unfinished > 0 && event.preventDefault());

async function mayReplace(bucket, key) {
  const loss = await lossOfReplacing(bucket, key);
  return !loss || openDialog({
    title: 'Replace the object?',
    content: [h('p', { class: 'name' }, escapeInvisible(key)), h('p', { class: 'muted' }, loss)],
    action: 'Replace',
    danger: true,
    submit: () => true,
  });
}

function enqueue(bucket, key, file, done) {
  const cancel = new AbortController();
  const name = h('span', { class: 'name' }, escapeInvisible(key));
  const progress = h('progress', { value: 0, 'aria-label': `Upload of ${key}` });
  const dismiss = (label) => button(label, () => {
    cancel.abort();
    row.remove();
  }, { class: 'small' });
  const row = h('li', null, name, progress, dismiss('Cancel'));
  lists.get(bucket).append(row);
  unfinished++;
  queue = queue.then(async () => {
    if (file.size > MAX_BYTES) {
      throw new Error(`the console accepts files of at most ${bytes(MAX_BYTES)}; use an S3 client, which uploads in parts`);
    }
    if (!cancel.signal.aborted && (await mayReplace(bucket, key)) && !cancel.signal.aborted) {
      await upload(`buckets/${bucket}/object/content`, { key }, file, (fraction) => (progress.value = fraction), cancel.signal);
      await done();
    }
    row.remove();
  }).catch((error) => {
    fill(row, name, badge('failed', 'bad'), h('span', { role: 'alert' }, sentence(error.message)), dismiss('Dismiss'));
  }).finally(() => unfinished--);
}

export function uploader(bucket, folder, done) {
  if (!lists.has(bucket)) {
    lists.set(bucket, h('ul', { class: 'uploads', 'aria-label': 'Uploads' }));
  }
  const send = (files) => [...files].forEach((file) => enqueue(bucket, folder + file.name, file, done));
  const chooser = h('input', { type: 'file', multiple: true, hidden: true, onchange: () => {
    send(chooser.files);
    chooser.value = '';
  } });
  return {
    list: lists.get(bucket),
    control: [chooser, button('Upload', () => chooser.click(), { class: 'primary' })],
    acceptDropsOn(element) {
      for (const type of ['dragover', 'dragleave', 'drop']) {
        element.addEventListener(type, (event) => {
          event.preventDefault();
          element.classList.toggle('target', type === 'dragover');
          send(type === 'drop' ? event.dataTransfer.files : []);
        });
      }
    },
  };
}
