// The session's token. It is kept by origin, unlike the cookie, which the browser sends to every port of the host.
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

/** Has `token`, `name` and `accessKey`; null when nobody is signed in. */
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

/** The listener also hears of signing in and out in another tab. */
export function onSessionEnd(newListener) {
  listener = newListener;
}

addEventListener('storage', (event) => {
  if (event.key === STORAGE_KEY) {
    current = stored();
    listener();
  }
});
