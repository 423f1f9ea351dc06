// Alerts about damage and disk problems, shown above every page.
import { call } from '../server/api.js';
import { button, notice } from '../ui/blocks.js';
import { openDialog } from '../ui/dialog.js';
import { h } from '../ui/dom.js';
import { bytes, count, dateTime, escapeInvisible, plural, sentence } from '../ui/format.js';
import { objectHref } from './links.js';

const MAX_LISTED = 5;
const LOW_DISK_SHARE = 0.05;
const TITLES = {
  catalog_damaged: 'The catalog is damaged, and uploads are refused.',
  directory_missing: 'A disk is missing, and uploads fail.',
  writing_stopped: 'Writing has stopped.',
  storage_unavailable: 'The storage is unavailable, and uploads fail.',
  packs_missing: 'Stored data is missing.',
  reclaim_on_hold: 'No space is being freed.',
  copy_not_in_use: 'The second copy is not in use.',
  copy_on_same_device: 'The second copy does not protect against a disk failure.',
};

export function damagedList(report, max) {
  const named = report.damagedObjects.slice(0, max);
  const rest = report.damagedObjectCount - named.length;
  return h('ul', null,
    named.map((object) => h('li', null,
      h('a', { class: 'name', href: objectHref(object.bucket, object) }, `${object.bucket}/${escapeInvisible(object.key)}`))),
    rest > 0 && h('li', null, `and ${count(rest)} more, which are listed in the server's log`));
}

function releaseHold() {
  return openDialog({
    title: 'Release the hold on reclaim?',
    content: h('p', null, 'Reclaim will then permanently delete all unreferenced data, including the data of any objects lost in the repair.'),
    action: 'Release',
    danger: true,
    submit: () => call('DELETE', 'reclaim-hold'),
  });
}

/** Returns null for a problem that `alarms` reports separately. */
function problemAlarm({ code, severity, message }, refresh) {
  const tone = severity === 'error' || code === 'packs_missing' ? 'bad' : 'warn';
  return code === 'disk_full' ? null : notice(tone, TITLES[code] ?? 'The store has a problem.', sentence(message),
    code === 'writing_stopped' && 'Reads still work. Fix or replace the disk, then restart the server.',
    code === 'reclaim_on_hold' && button('Release the hold', () => releaseHold().then(refresh), { class: 'small' }));
}

/** `refresh` fetches the status again. */
export function alarms(status, refresh) {
  const jobs = (text) => h('a', { href: '#/jobs' }, text);
  const scrub = status.lastScrub?.report;
  return [
    ...status.problems.map((problem) => problemAlarm(problem, refresh)),
    status.diskFull && notice('bad', 'The disk is full, and uploads are refused.',
      ['Delete objects and ', jobs('run reclaim'), ', or free some space on the disk.']),
    !status.diskFull && status.diskFreeBytes < LOW_DISK_SHARE * status.diskTotalBytes
      && notice('warn', `The disk has only ${bytes(status.diskFreeBytes)} free.`),
    (scrub?.damagedObjectCount > 0 || scrub?.damagedSegments > 0) && notice('bad',
      // Shows the scrub's time rather than its age, because a screen reader repeats an alert whenever its text changes.
      `The scrub of ${dateTime(status.lastScrub.ended)} found ${plural(scrub.damagedObjectCount, 'damaged object')}.`,
      damagedList(scrub, MAX_LISTED),
      ['Uploading the same data again heals them. Then ', jobs('run a scrub'), ' to confirm it.']),
    status.damagedSegmentsSinceScrub > 0 && notice('bad',
      `Reads have found ${plural(status.damagedSegmentsSinceScrub, 'damaged segment')}.`,
      [jobs('Run a scrub'), ' to find the affected objects.']),
    status.healedSegments > 0 && notice('warn',
      `Since its start the server has healed ${plural(status.healedSegments, 'segment')}.`, 'A disk may be failing.'),
  ];
}
