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

/** Each job's last full run, kept in the catalog, so that a restart neither loses its report nor resets its schedule. */
final class LastRunStore {
    private static final Logger LOG = LoggerFactory.getLogger(LastRunStore.class);
    private static final Table LAST_RUNS = new Table(100);
    private static final ObjectMapper JSON = new ObjectMapper();

    private final Engine engine;

    LastRunStore(Engine engine) {
        this.engine = engine;
    }

    /** As the admin API shows it; or only an {@code ended}, if the schedule has begun and no run has. */
    Optional<JsonNode> last(String job) {
        byte[] stored =
                engine.<byte @Nullable []>read(snapshot -> snapshot.catalog().get(LAST_RUNS, job.getBytes(UTF_8)));
        try {
            return stored == null ? Optional.empty() : Optional.of(JSON.readTree(stored));
        } catch (IOException e) {
            throw new DamagedException("the last run of " + job, "it is not JSON");
        }
    }

    /** When the schedule counts from: the last run's end, or else the first time that this was asked. */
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
            LOG.warn("a restart will forget this run of {}: {}", job, e.getMessage());
        }
    }
}
