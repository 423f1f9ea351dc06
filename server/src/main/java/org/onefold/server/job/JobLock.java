package org.onefold.server.job;

import java.util.Optional;
import org.onefold.cluster.Cluster;
import org.onefold.cluster.member.JobLocks;
import org.onefold.engine.Engine;
import org.onefold.engine.job.Progress;

/** Ensures that only one node of a cluster runs a job at a time. A standalone store always gets the lock. */
record JobLock(Optional<JobLocks> clusterLocks, String job) {
    static final JobLocks.Lock NONE = () -> {};

    JobLock(Engine engine, String job) {
        this(Cluster.of(engine).map(Cluster::jobLocks), job);
    }

    /** Returns empty if another node holds the lock. */
    Optional<JobLocks.Lock> tryToTake() {
        return clusterLocks.map(locks -> locks.tryToTake(job)).orElse(Optional.of(NONE));
    }

    /** Waits for the lock, and throws if the run is stopped first. */
    JobLocks.Lock take(Progress run) {
        return clusterLocks.map(locks -> locks.take(job, () -> run.advance(0))).orElse(NONE);
    }

    boolean isWantedElsewhere() {
        return clusterLocks.filter(locks -> locks.isWanted(job)).isPresent();
    }
}
