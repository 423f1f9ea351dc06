// Renders a job run's state, progress and report.
import { badge, definitionList } from '../ui/blocks.js';
import { h } from '../ui/dom.js';
import { bytes, capitalize, count, plural, sentence } from '../ui/format.js';
import { damagedList } from './alarms.js';

const TONES = { running: 'info', succeeded: 'good', failed: 'bad', stopped: 'warn' };
const MAX_LISTED = 1000;

const SUMMARIES = {
  lifecycle: (report, dry) => `${dry ? 'Would remove' : 'Removed'} ${plural(report.removedVersions, 'version')}`,
  optimize: (report, dry) => `${dry ? 'Would save' : 'Saved'} ${bytes(report.savedBytes)}`,
  reclaim: (report, dry) => (report.hold && !dry
    ? 'On hold, so it freed nothing' : `${dry ? 'Would free' : 'Freed'} ${bytes(report.freedBytes)}`),
  scrub: (report) => `Read ${bytes(report.readBytes)}, ${foundDamage(report) ? 'and found damage' : 'all sound'}`,
};

export function foundDamage(report) {
  return report?.damagedObjectCount > 0 || report?.damagedSegments > 0;
}

export function isActive(run) {
  return run.state === 'queued' || run.state === 'running';
}

export function stateBadge(run) {
  return foundDamage(run.report) ? badge('damage', 'bad') : badge(run.state, TONES[run.state]);
}

export function summary(run) {
  return run.report ? SUMMARIES[run.job]?.(run.report, run.dryRun) : run.message && sentence(run.message);
}

export function progress(run) {
  const { stage, doneBytes, totalBytes } = run.progress;
  return h('div', { class: 'field' },
    h('progress', { value: totalBytes > 0 && doneBytes / totalBytes, 'aria-label': `Progress of ${run.job}` }),
    h('small', null, capitalize(stage || run.state), totalBytes > 0 && `: ${bytes(doneBytes)} of ${bytes(totalBytes)}`));
}

/** Shows every field under a label derived from its name, so that new report fields need no change here. */
export function reportDetails({ report, dryRun }) {
  const label = (field) => capitalize(field.replace('logical', 'uploaded')
    .replace(/(Bytes|Count)$/, (unit) => (unit === 'Count' ? 's' : ''))
    .replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`));
  const text = (field, value) => (typeof value === 'string' ? value : (field.endsWith('Bytes') ? bytes : count)(value));
  return [
    dryRun && h('p', { class: 'muted' }, 'This was a dry run. It changed nothing.'),
    definitionList(Object.entries(report).filter(([, value]) => typeof value !== 'object')
      .map(([field, value]) => [label(field), text(field, value)])),
    report.damagedObjects?.length > 0 && damagedList(report, MAX_LISTED),
  ];
}
