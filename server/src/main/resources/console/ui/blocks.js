// The pieces that pages are made of.
import { h } from './dom.js';

/** The page's heading, which also becomes the title of the browser tab. */
export function heading(title, ...actions) {
  return h('div', { class: 'heading' }, h('h1', { tabindex: -1 }, title), h('div', { class: 'actions' }, actions));
}

export function card(title, ...content) {
  return h('section', { class: 'card' }, title && (typeof title === 'string' ? h('h2', null, title) : title), content);
}

export function cardHead(title, ...actions) {
  return h('div', { class: 'card-head' }, typeof title === 'string' ? h('h2', null, title) : title,
    h('div', { class: 'actions' }, actions));
}

export function tile(label, value, detail) {
  return h('div', { class: 'card tile', role: 'group', 'aria-label': label },
    h('span', { class: 'muted' }, label), h('strong', null, value), h('small', null, detail));
}

/** The tone is `bad`, `warn` or `info`. */
export function notice(tone, title, ...content) {
  return h('div', { class: `notice ${tone}`, role: tone === 'bad' ? 'alert' : 'status' },
    h('strong', null, title), content.filter(Boolean).map((part) => h('div', null, part)));
}

export function badge(text, tone = '') {
  return h('span', { class: `badge ${tone}` }, text);
}

export function button(label, onclick, attributes) {
  return h('button', { type: 'button', onclick, ...attributes }, label);
}

export function emptyState(text) {
  return h('p', { class: 'nothing' }, text);
}

/** Pairs of a name and a value. */
export function definitionList(pairs) {
  return h('dl', { class: 'facts' },
    pairs.filter(Boolean).map(([name, value]) => h('div', null, h('dt', null, name), h('dd', null, value))));
}

/**
 * Text with a Copy button. Browsers disable the clipboard over plain HTTP to a remote host, so the text is then only
 * selected.
 */
export function copyable(text, label) {
  const block = h('pre', { tabindex: 0, 'aria-label': label }, text);
  const copy = button('Copy', async () => {
    getSelection().selectAllChildren(block);
    const copied = await navigator.clipboard?.writeText(text).then(() => true, () => false);
    copy.textContent = copied ? 'Copied' : 'Selected';
  }, { class: 'small', 'aria-label': `Copy ${label}` });
  return h('div', { class: text.includes('\n') ? 'copyable lines' : 'copyable' }, block, copy);
}
