package org.onefold.server.job;

import java.util.Optional;
import org.onefold.cluster.Cluster;
import org.onefold.cluster.member.JobLocks;
import org.onefold.engine.Engine;
import org.onefold.engine.job.Progress;

/** Keeps a job to one node of a cluster at a time. A store of one process always has the turn. */
record JobLock(Optional<JobLocks> clusterLocks, String job) {
    static final JobLocks.Lock NONE = () -> {};

    JobLock(Engine engine, String job) {
        this(Cluster.of(engine).map(Cluster::jobLocks), job);
    }

    /** Empty if another node has it. */
    Optional<JobLocks.Lock> tryToTake() {
        return clusterLocks.map(locks -> locks.tryToTake(job)).orElse(Optional.of(NONE));
    }

    /** Waits for it, unless the run is stopped. */
    JobLocks.Lock take(Progress run) {
        return clusterLocks.map(locks -> locks.take(job, () -> run.advance(0))).orElse(NONE);
    }

    boolean isWantedElsewhere() {
        return clusterLocks.filter(locks -> locks.isWanted(job)).isPresent();
    }
}
