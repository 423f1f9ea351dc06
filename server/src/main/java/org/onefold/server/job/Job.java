package org.onefold.server.job;

import com.fasterxml.jackson.databind.node.ObjectNode;
import org.onefold.engine.Engine;
import org.onefold.engine.fault.DamagedException;
import org.onefold.engine.fault.StoreException;
import org.onefold.engine.job.Progress;

/** A background job. Only one run of each job is active at a time. */
public interface Job {
    /** The job's name in routes, flags and metrics. */
    String name();

    /**
     * Runs the job and returns its report. The job must call {@code progress} often, because that is where an exception
     * is thrown to stop it.
     */
    ObjectNode run(JobRequest request, Progress progress);

    /** Tells the scheduler whether the job has work to do, and how soon it should run. */
    default Urgency urgency() {
        return Urgency.ON_SCHEDULE;
    }

    /** How soon a job should run. */
    enum Urgency {
        /** The job has nothing to do. */
        NONE,
        ON_SCHEDULE,
        /** An interrupted run should resume as soon as the job's time window allows. */
        UNFINISHED,
        /** The job should run now, even outside its time window. */
        URGENT
    }

    /**
     * If the damage has stopped all writing, returns that exception instead, because it also tells the operator what to
     * do.
     */
    static StoreException withRecoveryAdvice(DamagedException damage, Engine engine) {
        return engine.writingStopped().<StoreException>map(stopped -> stopped).orElse(damage);
    }
}
