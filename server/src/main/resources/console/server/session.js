// Stores the session token in localStorage, which is private to this origin. The cookie is not: the browser sends it to
// every port of the host.
const STORAGE_KEY = `onefold-session:${location.pathname}`;

let current = stored();
let listener = () => {};

function stored() {
  try {
    return JSON.parse(localStorage.getItem(STORAGE_KEY));
  } catch {
    return null;
  }
}

/** Returns the session's `token`, `name` and `accessKey`, or null when nobody is signed in. */
export function session() {
  return current;
}

export function saveSession(opened) {
  current = opened;
  try {
    localStorage.setItem(STORAGE_KEY, JSON.stringify(opened));
  } catch {
    // Storage is turned off, so the session lasts as long as this page.
  }
}

export function endSession(reason) {
  if (current) {
    saveSession(null);
    listener(reason);
  }
}

/** The listener is also called when another tab signs in or out. */
export function onSessionEnd(newListener) {
  listener = newListener;
}

addEventListener('storage', (event) => {
  if (event.key === STORAGE_KEY) {
    current = stored();
    listener();
  }
});
