const REFRESH_MILLIS = 5000;
const FAST_REFRESH_MILLIS = 1000;

/**
 * The state of the page being shown. Its automatic refreshes stop when the user leaves the page, and pause while the
 * tab is hidden.
 */
export class PageContext {
  active = true;

  /** `shell` provides the store's status, and displays refresh errors. */
  constructor(query, shell) {
    this.query = query;
    this.shell = shell;
  }

  /** Returns the state saved under this name, if the user has navigated back to this page or reloaded it. */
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
   * Loads and draws now, and again every few seconds, or sooner while `draw` returns true. Resolves to a function that
   * refreshes immediately. Only a failure of the first load is thrown.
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
      // An older response must not overwrite a newer one.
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
