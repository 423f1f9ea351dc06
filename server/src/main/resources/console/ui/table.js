// Tables. A column has a `title` and a `cell(row)`; it may be `numeric`, and sortable `by(row)`.
import { button, emptyState } from './blocks.js';
import { h, update } from './dom.js';
import { count } from './format.js';

export const PAGE_ROWS = 50;

/** On a narrow screen each row becomes a block, and its cells show their titles. */
export function table(label, columns, rows, head = (column) => h('th', kind(column), column.title)) {
  return h('div', { class: 'scroll' }, h('table', { 'aria-label': label },
    h('thead', null, h('tr', null, columns.map(head))),
    h('tbody', null, rows.map((row) => h('tr', null,
      columns.map((column) => h('td', { ...kind(column), 'data-title': column.title }, column.cell(row))))))));
}

function kind(column) {
  return { class: column.numeric ? 'numeric' : column.class };
}

/** A button without a handler is disabled, because there is no page in that direction. */
export function pager(summary, onPrevious, onNext) {
  const step = (label, go) => button(label, () => go?.(), { class: 'small', 'aria-disabled': String(!go) });
  return (onPrevious || onNext) && h('nav', { class: 'pager', 'aria-label': 'Pages' },
    h('span', { class: 'muted' }, summary), step('Previous', onPrevious), step('Next', onNext));
}

/** Sorts, filters and pages rows that are all in memory. Rows are initially sorted by the first column. */
export function sortableTable(context, label, columns, textOf) {
  const element = h('div');
  let all = [];
  let view = context.restoreState(label) ?? { filter: '', order: 0, descending: false, page: 0 };

  function change(changes) {
    view = { ...view, page: 0, ...changes };
    draw();
    context.saveState(label, view);
  }

  function sortBy(column) {
    const order = columns.indexOf(column);
    change({ order, descending: order === view.order ? !view.descending : Boolean(column.numeric) });
  }

  function head(column) {
    const sort = column === columns[view.order] && (view.descending ? 'descending' : 'ascending');
    return h('th', { ...kind(column), 'aria-sort': sort },
      column.by ? button(column.title, () => sortBy(column)) : column.title);
  }

  function draw() {
    const filter = view.filter.trim().toLowerCase();
    const rows = all.filter((row) => textOf(row).toLowerCase().includes(filter)).sort((a, b) => {
      const [first, second] = (view.descending ? [b, a] : [a, b]).map(columns[view.order].by);
      return first < second ? -1 : Number(first > second);
    });
    const page = Math.max(0, Math.min(view.page, Math.ceil(rows.length / PAGE_ROWS) - 1));
    const from = page * PAGE_ROWS;
    const to = Math.min(rows.length, from + PAGE_ROWS);
    update(element,
      rows.length ? table(label, columns, rows.slice(from, to), head) : emptyState('Nothing matches the filter.'),
      pager(`${count(from + 1)} to ${count(to)} of ${count(rows.length)}`,
        from > 0 && (() => change({ page: page - 1 })), to < rows.length && (() => change({ page: page + 1 }))));
  }

  return {
    element,
    search: h('input', {
      type: 'search', placeholder: 'Filter by name', 'aria-label': 'Filter by name', value: view.filter,
      oninput: (event) => change({ filter: event.target.value }),
    }),
    show(rows) {
      all = rows;
      draw();
    },
  };
}
