package org.onefold.server.job;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.Engine;
import org.onefold.engine.catalog.Table;
import org.onefold.engine.fault.DamagedException;
import org.onefold.engine.fault.StoreException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Stores each job's last complete run in the catalog, so that a restart neither loses its report nor resets its
 * schedule.
 */
final class LastRunStore {
    private static final Logger LOG = LoggerFactory.getLogger(LastRunStore.class);
    private static final Table LAST_RUNS = new Table(100);
    private static final ObjectMapper JSON = new ObjectMapper();

    private final Engine engine;

    LastRunStore(Engine engine) {
        this.engine = engine;
    }

    /**
     * Returns the last run in the admin API's format. Before the job's first run, the JSON has only {@code ended}, the
     * time at which the schedule began.
     */
    Optional<JsonNode> last(String job) {
        byte[] stored =
                engine.<byte @Nullable []>read(snapshot -> snapshot.catalog().get(LAST_RUNS, job.getBytes(UTF_8)));
        try {
            return stored == null ? Optional.empty() : Optional.of(JSON.readTree(stored));
        } catch (IOException e) {
            throw new DamagedException("the last run of " + job, "it is not JSON");
        }
    }

    /**
     * Returns the time that the schedule counts from: the end of the last run, or else the time of the first call to
     * this method.
     */
    Instant lastEnd(String job, Instant now) {
        Optional<JsonNode> last = last(job);
        if (last.isEmpty()) {
            save(job, JSON.createObjectNode().put("ended", now.toString()));
        }
        return last.map(run -> Instant.parse(run.path("ended").asText())).orElse(now);
    }

    void save(String job, JsonNode run) {
        try {
            engine.commit(transaction -> {
                transaction
                        .catalog()
                        .put(LAST_RUNS, job.getBytes(UTF_8), run.toString().getBytes(UTF_8));
                return true;
            });
        } catch (StoreException e) {
            LOG.warn("cannot save the last run of {}, so a restart will lose its report: {}", job, e.getMessage());
        }
    }
}
