// The figures of the store or of a bucket.
import { tile } from '../ui/blocks.js';
import { ago, bytes, percent, plural, ratio } from '../ui/format.js';

export function figureTiles(figures) {
  const { asOf, objects, logicalBytes, storedBytes } = figures;
  const saved = Math.max(0, logicalBytes - storedBytes);
  return [
    tile('Total ratio', ratio(figures.totalRatio),
      asOf && `${ratio(figures.dedupRatio)}\u00a0dedup, ${ratio(figures.compressionRatio)}\u00a0compression`),
    tile('Uploaded', bytes(logicalBytes), asOf && `in ${plural(objects, 'object')}`),
    tile('Stored', bytes(storedBytes), asOf && `${percent(saved, logicalBytes)} saved`),
  ];
}

/** Describes the age of the figures, or returns an empty string if they are fresh. */
export function censusAge(figures) {
  if (!figures?.stale) {
    return '';
  }
  return figures.asOf ? `Counted ${ago(figures.asOf)}` : 'Counting…';
}
