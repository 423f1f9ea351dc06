// Calls the admin API. An error response is thrown as an Error with the server's message and `status`.
import { endSession, session } from './session.js';

const TOKEN_HEADER = 'X-Onefold-Token';

/** For routes that return figures: a small store responds with fresh ones, and a large store with its last census. */
export const SHORT_WAIT = { maxWaitMillis: 100 };

/** Leaves out the parameters that have no value. */
export function withQuery(path, parameters = {}) {
  const given = Object.entries(parameters).filter(([, value]) => value || value === 0);
  return given.length ? `${path}?${new URLSearchParams(given)}` : path;
}

function url(path, parameters) {
  return withQuery(`api/v1/${path}`, parameters);
}

export async function call(method, path, parameters, body) {
  const token = session()?.token ?? 'none';
  const request = { method, headers: { [TOKEN_HEADER]: token }, body: body && JSON.stringify(body) };
  const response = await fetch(url(path, parameters), request).catch(() => {
    throw new Error('the server is not responding');
  });
  return parseResponse(response.status, await response.text(), token);
}

export function get(path, parameters) {
  return call('GET', path, parameters);
}

/** Uses XMLHttpRequest, because fetch does not report an upload's progress. */
export function upload(path, parameters, file, onProgress, signal) {
  const token = session()?.token ?? 'none';
  const request = new XMLHttpRequest();
  return new Promise((resolve, reject) => {
    request.open('PUT', url(path, parameters));
    request.setRequestHeader(TOKEN_HEADER, token);
    request.upload.onprogress = (event) => onProgress(event.loaded / event.total);
    request.onload = resolve;
    request.onerror = () => reject(new Error('the file cannot be read, or the connection broke'));
    request.onabort = () => reject(new Error('cancelled'));
    signal.addEventListener('abort', () => request.abort());
    request.send(file);
  }).then(() => parseResponse(request.status, request.responseText, token));
}

export function downloadUrl(bucket, { key, versionId }) {
  return url(`buckets/${bucket}/object/content`, { key, versionId, token: session()?.token });
}

function parseResponse(status, text, token) {
  if (status === 401 && token === session()?.token) {
    endSession('Your session has ended. Sign in again.');
  }
  if (status < 400) {
    return text ? JSON.parse(text) : null;
  }
  throw Object.assign(new Error(messageIn(text) ?? `the server responded with status ${status}`), { status });
}

function messageIn(text) {
  try {
    return JSON.parse(text).message;
  } catch {
    return null; // A proxy's error page.
  }
}
