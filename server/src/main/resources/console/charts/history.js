// The growth and traffic charts. A sample is taken only when something changes, so its values apply until the next
// sample.
import { svg } from '../ui/dom.js';
import { bytes, ratio } from '../ui/format.js';
import { chart, legend } from './chart.js';

const MIN_SPAN_MILLIS = 60e3;
const BARS = 24;
const ZERO = { logicalBytes: 0, storedBytes: 0, receivedBytes: 0, sentBytes: 0 };

/** Selects the last `spanMillis` of the history, or all of it if it is shorter. */
export function period(history, spanMillis) {
  const samples = history.map((sample) => ({ ...sample, time: Date.parse(sample.time) }));
  const to = samples.at(-1).time;
  const age = to - samples[0].time;
  // Leaves a margin on the left, where the chart rises from zero to the first sample.
  const from = to - Math.min(spanMillis, Math.max(MIN_SPAN_MILLIS, 1.04 * age));
  const at = (time) => samples.findLast((sample) => sample.time <= time) ?? ZERO;
  return { from, to, at, samples: [{ ...at(from), time: from }, ...samples.filter((sample) => sample.time > from)] };
}

export function growthChart({ from, to, at, samples }) {
  const area = (field, kind, x, y) => {
    const steps = `M0 ${y(samples[0][field])}${samples.map((each) => `H${x(each.time)}V${y(each[field])}`).join('')}`;
    return [svg('path', { class: `area ${kind}`, d: `${steps}V${y(0)}H0Z` }), svg('path', { class: `line ${kind}`, d: steps })];
  };
  return [
    chart({
      label: 'Uploaded and stored bytes over time', from, to,
      max: Math.max(...samples.flatMap((sample) => [sample.logicalBytes, sample.storedBytes])),
      shapes: (x, y) => [area('logicalBytes', 'uploaded', x, y), area('storedBytes', 'stored', x, y)],
      describe: (time) => {
        const { logicalBytes, storedBytes } = at(time);
        return [`Uploaded ${bytes(logicalBytes)}`, `Stored ${bytes(storedBytes)}`,
          `Ratio ${ratio(storedBytes ? logicalBytes / storedBytes : 1)}`];
      },
    }),
    legend([['uploaded', 'Uploaded'], ['stored', 'Stored']]),
  ];
}

export function trafficChart({ from, to, at }) {
  const width = (to - from) / BARS;
  const between = (start, end) => ({
    start,
    received: Math.max(0, at(end).receivedBytes - at(start).receivedBytes),
    sent: Math.max(0, at(end).sentBytes - at(start).sentBytes),
  });
  const edge = (index) => (index === BARS ? to : from + index * width);
  const bars = Array.from({ length: BARS }, (_, index) => between(edge(index), edge(index + 1)));
  const columns = (field, offset, x, y) => svg('path', {
    class: `bars ${field}`,
    d: bars.map((bar) => `M${x(bar.start + offset * width)} ${y(0)}V${y(bar[field])}`
      + `H${x(bar.start + (offset + 0.4) * width)}V${y(0)}Z`).join(''),
  });
  const total = between(from, to);
  return [
    chart({
      label: 'Bytes received and sent over time', from, to,
      max: Math.max(...bars.flatMap((bar) => [bar.received, bar.sent])),
      shapes: (x, y) => [columns('received', 0.1, x, y), columns('sent', 0.5, x, y)],
      describe: (time) => {
        const bar = bars.findLast(({ start }) => start <= time);
        return [`Received ${bytes(bar.received)}`, `Sent ${bytes(bar.sent)}`];
      },
    }),
    legend([['received', `Received ${bytes(total.received)}`], ['sent', `Sent ${bytes(total.sent)}`]]),
  ];
}
