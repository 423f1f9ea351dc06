// An object from its first byte to its last, coloured by how each range was stored.
import { h, svg } from '../ui/dom.js';
import { bytes } from '../ui/format.js';
import { shareList } from './stacked-bar.js';

const KINDS = [
  ['newBytes', 'fresh', 'New'],
  ['deltaBytes', 'delta', 'Stored as changes to similar data'],
  ['repeatedBytes', 'repeated', 'Repeated, and not stored again'],
  ['apartBytes', 'apart', 'Not deduplicated'],
];

const lengthOf = (cell) => KINDS.reduce((sum, [field]) => sum + cell[field], 0);

/** A cell that contains several kinds of data stacks them from the bottom up. */
export function storageMap(cells) {
  let offset = 0;
  const columns = cells.map((cell, index) => {
    const length = lengthOf(cell);
    const present = KINDS.filter(([field]) => cell[field] > 0);
    const lines = present.map(([field, , label]) => `${label}: ${bytes(cell[field])}`);
    const title = svg('title', null, [`From ${bytes(offset)}`, ...lines].join('\n'));
    offset += length;
    let y = 1;
    return svg('g', null, title, present.map(([field, kind]) => {
      const height = cell[field] / length;
      y -= height;
      return svg('rect', { class: kind, x: index, y, width: 1, height });
    }));
  });
  const totals = KINDS.map(([field, kind, label]) => [kind, label, cells.reduce((sum, cell) => sum + cell[field], 0)]);
  return [
    h('div', null,
      svg('svg', {
        class: 'strip', viewBox: `0 0 ${cells.length} 1`, preserveAspectRatio: 'none', role: 'img',
        'aria-label': 'How each range was stored; the totals follow',
      }, columns),
      h('div', { class: 'times' }, [0, offset / 2, offset].map((at) => h('span', null, bytes(at))))),
    shareList(totals.filter(([kind, , amount]) => kind !== 'apart' || amount > 0)),
  ];
}
