// A single horizontal bar, divided in proportion to a few amounts.
import { h } from '../ui/dom.js';
import { bytes, percent } from '../ui/format.js';

/** Each part is a CSS class, which sets the colour, a label and a number of bytes. */
export function stackedBar(parts) {
  return [
    h('div', { class: 'split', 'aria-hidden': 'true' }, parts.filter(([, , amount]) => amount > 0)
      .map(([kind, , amount]) => h('i', { class: kind, style: { flexGrow: amount } }))),
    shareList(parts),
  ];
}

export function shareList(parts) {
  const whole = parts.reduce((sum, [, , amount]) => sum + amount, 0);
  return h('ul', { class: 'shares' }, parts.map(([kind, label, amount]) => h('li', null,
    h('i', { class: `swatch ${kind}` }), h('span', null, label), h('b', null, bytes(amount)),
    h('span', { class: 'muted' }, percent(amount, whole)))));
}
