const REFRESH_MILLIS = 5000;
const FAST_REFRESH_MILLIS = 1000;

/** One stay on a page. What it keeps fresh stops when the user leaves, and rests while the tab is hidden. */
export class PageContext {
  active = true;

  /** The `shell` has the store's `status`, and is told of a refresh that failed. */
  constructor(query, shell) {
    this.query = query;
    this.shell = shell;
  }

  /** What was kept under this name, if the user has come back to this page or has reloaded it. */
  restoreState(name) {
    return history.state?.[name];
  }

  saveState(name, value) {
    if (this.active) {
      history.replaceState({ ...history.state, [name]: value }, '');
    }
  }

  leave() {
    this.active = false;
  }

  /**
   * Loads and draws now, and again every few seconds; sooner while `draw` returns true.
   * Resolves to a function that does so at once. Only the first failure is thrown.
   */
  async autoRefresh(load, draw) {
    let timer;
    let latest = 0;
    const schedule = (fast) => {
      clearTimeout(timer);
      timer = setTimeout(() => (document.hidden && this.active ? schedule(true) : refresh()),
        fast ? FAST_REFRESH_MILLIS : REFRESH_MILLIS);
    };
    const once = async () => {
      const loadNumber = ++latest;
      const data = await load();
      // An older answer must not paint over a newer one.
      if (loadNumber === latest && this.active) {
        schedule(draw(data));
      }
    };
    const refresh = async () => {
      if (this.active) {
        await once().then(() => this.shell.showRefreshError(this, null), (error) => {
          this.shell.showRefreshError(this, error);
          schedule(false);
        });
      }
    };
    await once();
    return refresh;
  }
}
