import { get } from '../server/api.js';
import { badge, card, emptyState, heading } from '../ui/blocks.js';
import { h, update } from '../ui/dom.js';
import { bytes, capitalize, count, percent } from '../ui/format.js';
import { table } from '../ui/table.js';

function columns(allSegments) {
  return [
    { title: 'Node', cell: (node) => [h('b', null, node.address ?? node.name), state(node), node.self && badge('this node')] },
    { title: 'Running', class: 'wide', cell: (node) => node.jobs.map(capitalize).join(', ') },
    { title: 'Capacity', numeric: true, cell: (node) => bytes(node.capacityBytes) },
    { title: 'Groups', numeric: true, cell: (node) => count(node.groups) },
    { title: 'Segments', numeric: true, cell: (node) => count(node.segments) },
    { title: 'Share of the index', numeric: true, cell: (node) => allSegments > 0 && percent(node.segments, allSegments) },
  ];
}

function state(node) {
  if (node.late) {
    return badge('late', 'bad');
  }
  return node.address ? badge('up', 'good') : badge('starting');
}

export async function nodesPage(context) {
  const list = h('div');
  await context.autoRefresh(() => get('nodes'), (nodes) => {
    const allSegments = nodes.reduce((sum, node) => sum + node.segments, 0);
    update(list, nodes.length ? table('Nodes', columns(allSegments), nodes) : emptyState('This server is not part of a cluster.'));
    return nodes.some((node) => node.late);
  });
  return [heading('Nodes'), card(null, list,
    h('p', { class: 'muted' }, 'Each node keeps a share of the index. Every node can read all data, so losing a node loses no data.'))];
}
