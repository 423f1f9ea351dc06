// Damage and disk trouble, shown above every page.
import { notice } from '../ui/blocks.js';
import { h } from '../ui/dom.js';
import { bytes, count, moment, plural, sentence, visible } from '../ui/format.js';
import { objectHref } from './links.js';

const MOST_NAMED = 5;
const LOW_DISK_SHARE = 0.05;

export function damagedList(report, most) {
  const named = report.damagedObjects.slice(0, most);
  const rest = report.damagedObjectCount - named.length;
  return h('ul', null,
    named.map((object) => h('li', null,
      h('a', { class: 'name', href: objectHref(object.bucket, object) }, `${object.bucket}/${visible(object.key)}`))),
    rest > 0 && h('li', null, `and ${count(rest)} more, which the server's log names`));
}

export function alarms(status) {
  const jobs = (text) => h('a', { href: '#/jobs' }, text);
  const scrub = status.lastScrub?.report;
  return [
    status.writingStopped && notice('bad', 'Writing has stopped.', sentence(status.writingStopped),
      'Reads go on. Mend the disk, and restart the server.'),
    status.diskFull && notice('bad', 'The disk is full, and uploads are refused.',
      ['Delete objects and ', jobs('run reclaim'), ', or make room on the disk.']),
    !status.diskFull && status.diskFreeBytes < LOW_DISK_SHARE * status.diskTotalBytes
      && notice('warn', `The disk has only ${bytes(status.diskFreeBytes)} free.`),
    (scrub?.damagedObjectCount > 0 || scrub?.damagedSegments > 0) && notice('bad',
      // Not its age: a screen reader reads an alert out each time that it changes.
      `The scrub of ${moment(status.lastScrub.ended)} found ${plural(scrub.damagedObjectCount, 'damaged object')}.`,
      damagedList(scrub, MOST_NAMED),
      ['Uploading the same data again mends them. Then ', jobs('run a scrub'), ' to confirm it.']),
    status.damagedSegmentsSinceScrub > 0 && notice('bad',
      `Reads have met ${plural(status.damagedSegmentsSinceScrub, 'damaged segment')}.`,
      [jobs('Run a scrub'), ' to learn which objects need them.']),
    status.healedSegments > 0 && notice('warn',
      `Since its start the server has healed ${plural(status.healedSegments, 'segment')}.`, 'A disk may be failing.'),
  ];
}
