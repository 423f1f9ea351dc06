package org.onefold.server.job;

import com.fasterxml.jackson.databind.node.ObjectNode;
import org.onefold.engine.Engine;
import org.onefold.engine.fault.DamagedException;
import org.onefold.engine.fault.StoreException;
import org.onefold.engine.job.Progress;

/** A kind of background work. One run of a kind goes on at a time. */
public interface Job {
    /** In routes, flags and metrics. */
    String name();

    /** Does the work and returns the report. It must call {@code progress} often, which throws to stop it. */
    ObjectNode run(JobRequest request, Progress progress);

    /** Whether a scheduled run is called for, beyond what the schedule says. */
    default Urgency urgency() {
        return Urgency.ON_SCHEDULE;
    }

    /** How soon a job should run. */
    enum Urgency {
        /** It would find nothing to do. */
        NONE,
        ON_SCHEDULE,
        /** As soon as its window allows. */
        UNFINISHED,
        /** Now, whatever the window. */
        URGENT
    }

    /** If the damage has stopped writing, the reason for that also says what the operator must do. */
    static StoreException withRecoveryAdvice(DamagedException damage, Engine engine) {
        return engine.writingStopped().<StoreException>map(stopped -> stopped).orElse(damage);
    }
}
