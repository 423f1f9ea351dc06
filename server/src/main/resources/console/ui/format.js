// Formats numbers, times and names for display. A figure that is not known yet is shown as a dash.
const UNKNOWN = '–';
const UNITS = ['B', 'KiB', 'MiB', 'GiB', 'TiB', 'PiB'];
const INTEGER = new Intl.NumberFormat('en');
const DATE_TIME = new Intl.DateTimeFormat('en-GB', { dateStyle: 'medium', timeStyle: 'medium' });
const RELATIVE = new Intl.RelativeTimeFormat('en');
const SPANS = [['day', 86400], ['hour', 3600], ['minute', 60], ['second', 1]];

export function bytes(amount) {
  if (amount === undefined) {
    return UNKNOWN;
  }
  const unit = Math.min(UNITS.length - 1, Math.floor(Math.log2(Math.max(1, Math.abs(amount))) / 10));
  return `${(amount / 1024 ** unit).toFixed(unit === 0 ? 0 : 1)}\u00a0${UNITS[unit]}`;
}

export function count(amount) {
  return amount === undefined ? UNKNOWN : INTEGER.format(amount);
}

export function plural(amount, noun) {
  return `${count(amount)} ${noun}${amount === 1 ? '' : 's'}`;
}

export function ratio(value) {
  return value === undefined ? UNKNOWN : `${value < 100 ? value.toFixed(2) : count(Math.round(value))}×`;
}

export function percent(part, whole) {
  return `${(whole ? (100 * part) / whole : 0).toFixed(1)}%`;
}

export function dateTime(time) {
  return DATE_TIME.format(new Date(time));
}

export function ago(time) {
  const seconds = (Date.now() - new Date(time)) / 1000;
  const [unit, length] = SPANS.find(([, min]) => seconds >= min) ?? [];
  return seconds < 10 ? 'just now' : RELATIVE.format(-Math.floor(seconds / length), unit);
}

export function duration(from, to) {
  const seconds = (new Date(to) - new Date(from)) / 1000;
  if (seconds < 120) {
    return `${seconds.toFixed(seconds < 10 ? 1 : 0)}\u00a0s`;
  }
  return seconds < 7200 ? `${Math.round(seconds / 60)}\u00a0min` : `${(seconds / 3600).toFixed(1)}\u00a0h`;
}

export function capitalize(text) {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

export function sentence(text) {
  return capitalize(text).replace(/(?<![.?])$/, '.');
}

/** Escapes the characters in a key that are invisible or would reorder the surrounding text. */
export function escapeInvisible(key) {
  return key.replace(/[\p{Cc}\p{Bidi_Control}\u200b\u2028\u2029\ufeff]/gu,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`);
}
