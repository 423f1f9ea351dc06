package org.onefold.engine.job;

/** Observes and throttles a job, on the job's thread. Either method may throw to stop the job, which loses no data. */
public interface Progress {
    /** Lets the job run at full speed, unobserved. */
    Progress UNWATCHED = new Progress() {
        @Override
        public void begin(String stage, long totalBytes) {}

        @Override
        public void advance(long bytes) {}
    };

    /**
     * Called when a stage begins that will read about {@code totalBytes} of packs, or 0 if it only reads the catalog.
     * The stage's name is for display, and may change in any release.
     */
    void begin(String stage, long totalBytes);

    /** Called after {@code bytes} more have been read. It may sleep to limit the job's rate. */
    void advance(long bytes);
}
