// What a write or a delete would destroy, so that the user can be asked first.
import { get } from '../server/api.js';
import { bytes, dateTime } from '../ui/format.js';

/** The API describes no delete marker by itself. */
export const DELETE_MARKER_STATUS = 405;

/** A sentence; or null if nothing is lost. Unless versioning is enabled, the version `null` is, latest or not. */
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
