// Finds out what an upload or a delete would destroy, so that the user can be asked to confirm.
import { get } from '../server/api.js';
import { bytes, dateTime } from '../ui/format.js';

/** The status that the API returns when asked to describe a delete marker. */
export const DELETE_MARKER_STATUS = 405;

/**
 * Describes the data that would be lost, or returns null if none would be. Unless versioning is enabled, the version
 * with the ID `null` is lost, even if it is not the latest.
 */
export async function lossOfReplacing(bucket, key) {
  const replaced = await get(`buckets/${bucket}/object`, { key, versionId: 'null' })
    .catch((error) => ([404, DELETE_MARKER_STATUS].includes(error.status) ? null : Promise.reject(error)));
  if (!replaced) {
    return null;
  }
  const { versioning } = await get(`buckets/${bucket}`, { maxWaitMillis: 0 });
  return versioning === 'enabled' ? null : `Versioning is ${versioning}, so what was stored on `
    + `${dateTime(replaced.lastModified)} (${bytes(replaced.bytes)}) is lost for good.`;
}
