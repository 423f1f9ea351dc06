package org.onefold.engine.job;

/** Watches and paces a job, on the job's thread. Either call may throw, to stop the job; nothing is lost by that. */
public interface Progress {
    /** At full speed, and unobserved. */
    Progress UNWATCHED = new Progress() {
        @Override
        public void begin(String stage, long totalBytes) {}

        @Override
        public void advance(long bytes) {}
    };

    /**
     * A stage begins that will go through about {@code totalBytes} of packs; 0 if it only reads the catalog. Its name is
     * for people, and may change with any release.
     */
    void begin(String stage, long totalBytes);

    /** So many more bytes have been read. It may sleep, to hold a rate. */
    void advance(long bytes);
}
