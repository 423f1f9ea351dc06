package org.onefold.server.job;

import java.util.Optional;
import org.onefold.cluster.Cluster;
import org.onefold.cluster.member.JobLocks;
import org.onefold.engine.Engine;
import org.onefold.engine.job.Progress;

/** Keeps a job to one node of a cluster at a time. A store of one process always has the turn. */
record JobLock(Optional<JobLocks> claims, String job) {
    static final JobLocks.Lock NONE = () -> {};

    JobLock(Engine engine, String job) {
        this(Cluster.of(engine).map(Cluster::jobLocks), job);
    }

    /** Empty if another node has it. */
    Optional<JobLocks.Lock> tryToTake() {
        return claims.map(shared -> shared.tryToTake(job)).orElse(Optional.of(NONE));
    }

    /** Waits for it, unless the run is stopped. */
    JobLocks.Lock take(Progress run) {
        return claims.map(shared -> shared.take(job, () -> run.advance(0))).orElse(NONE);
    }

    boolean isWantedElsewhere() {
        return claims.filter(shared -> shared.isWanted(job)).isPresent();
    }
}
