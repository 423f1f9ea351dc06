// A chart of bytes over time. The plot stretches with its card. The labels are HTML text, so they do not stretch.
import { fill, h, svg } from '../ui/dom.js';
import { bytes } from '../ui/format.js';

const DAY_MILLIS = 86400e3;
const SIZE = 1000;

/** Each entry is a CSS class, which sets the colour, and a label. */
export function legend(entries) {
  return h('ul', { class: 'legend' },
    entries.map(([kind, ...text]) => h('li', null, h('i', { class: `swatch ${kind}` }), text)));
}

/** The top of the axis: a round size of at least `max`, whose quarters are also round. */
function roundUpAxis(max) {
  const unit = 1024 ** Math.floor(Math.log2(Math.max(1, max / 4)) / 10);
  const steps = [1, 2, 3, 4, 5, 8, 10, 15, 20, 25, 30, 40, 50, 75, 100, 150, 200, 256, 300, 400, 512, 768, 1024];
  return 4 * unit * steps.find((step) => 4 * unit * step >= max);
}

function timeLabel(time, span) {
  const clock = { hour: '2-digit', minute: '2-digit' };
  const day = { day: 'numeric', month: 'short' };
  const parts = [[600e3, { ...clock, second: '2-digit' }], [DAY_MILLIS, clock], [4 * DAY_MILLIS, { ...day, ...clock }],
    [300 * DAY_MILLIS, day], [Infinity, { ...day, year: 'numeric' }]].find(([longest]) => span <= longest)[1];
  return new Date(time).toLocaleString('en-GB', parts);
}

/**
 * `shapes(x, y)` returns the SVG shapes, given functions that map a time and a size to coordinates. `describe(time)`
 * returns the tooltip's lines for the time selected by the pointer or the arrow keys.
 */
export function chart({ label, from, to, max, shapes, describe }) {
  const top = roundUpAxis(max);
  const x = (time) => ((SIZE * (time - from)) / (to - from)).toFixed(1);
  const y = (amount) => (SIZE - (SIZE * amount) / top).toFixed(1);
  const cursor = h('div', { class: 'cursor', hidden: true, 'aria-live': 'polite' });
  let fraction = 1;

  function point(at) {
    fraction = Math.max(0, Math.min(1, at));
    const time = from + fraction * (to - from);
    fill(cursor, h('div', { class: fraction > 0.5 ? 'tip before' : 'tip' },
      h('strong', null, timeLabel(time, to - from)), describe(time).map((line) => h('div', null, line))));
    cursor.style.left = `${100 * fraction}%`;
    cursor.hidden = false;
  }

  const hide = () => (cursor.hidden = true);
  const plot = h('div', {
    class: 'plot', tabindex: 0, role: 'group', 'aria-label': label, onpointerleave: hide, onblur: hide,
    onpointermove: (event) => point((event.clientX - plot.getBoundingClientRect().left) / plot.clientWidth),
    onkeydown: ({ key }) => /^Arrow(Left|Right)$/.test(key) && point(fraction + (key === 'ArrowLeft' ? -0.025 : 0.025)),
  }, svg('svg', { viewBox: `0 0 ${SIZE} ${SIZE}`, preserveAspectRatio: 'none', 'aria-hidden': 'true' },
    svg('path', { class: 'grid', d: [0, 1, 2, 3, 4].map((line) => `M0 ${(line * SIZE) / 4}H${SIZE}`).join('') }),
    shapes(x, y)), cursor);
  return h('div', { class: 'chart' },
    h('div', { class: 'sizes' }, [4, 3, 2, 1, 0].map((line) => h('span', null, bytes((line * top) / 4).replace('.0', '')))),
    plot,
    h('div', { class: 'times' }, [from, (from + to) / 2, to].map((time) => h('span', null, timeLabel(time, to - from)))));
}
