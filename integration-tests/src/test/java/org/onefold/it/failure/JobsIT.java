package org.onefold.it.failure;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.onefold.it.rig.AdminClient;
import org.onefold.it.rig.Generated;
import org.onefold.it.rig.Threads;

class JobsIT extends JobServer {
    @Test
    void aDryRunShowsWhatIsPendingAndChangesNothing() {
        BUCKET.put("k", BYTES);
        BUCKET.delete("k");
        Map<Path, String> packs = STORE.packs().digests();
        long freed = SERVER.admin().metric("onefold_reclaim_freed_bytes_total");
        JsonNode plan = AdminClient.parse(
                        JOBS.command("reclaim", "--dry-run", "--json").output())
                .get("report");
        JOBS.send("POST", "reclaim?dryrun=true", 400);
        assertThat(plan.get("freedBytes").asLong()).isGreaterThan(BYTES.length);
        assertThat(reclaimableBytes()).isGreaterThanOrEqualTo(BYTES.length);
        assertThat(STORE.packs().digests()).isEqualTo(packs);

        String succeeded = "onefold_job_runs_seconds_count{name=\"reclaim\",state=\"succeeded\"}";
        long runs = SERVER.admin().metric(succeeded);
        assertThat(JOBS.command("reclaim").output())
                .contains("succeeded", "dead segments: " + plan.get("deadSegments"));
        assertThat(STORE.packs().bytes()).isLessThan(BYTES.length / 100);
        assertThat(reclaimableBytes()).isZero();
        assertThat(SERVER.admin().metric("onefold_reclaim_freed_bytes_total") - freed)
                .isEqualTo(plan.get("freedBytes").asLong());
        assertThat(SERVER.admin().metric(succeeded)).isEqualTo(runs + 1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"reclaim", "scrub"})
    void aJobWithARateLimitShowsItsProgressAndCanBeStopped(String job) {
        BUCKET.put("dead", Generated.bytes(2, BYTES.length));
        BUCKET.put("k", BYTES);
        BUCKET.delete("dead");
        String id = AdminClient.parse(
                        JOBS.command(job, "--rate", "1K", "--detach", "--json").output())
                .get("id")
                .asText();
        Threads.until(
                "it has begun",
                () -> JOBS.send("GET", id, 200).at("/progress/doneBytes").asLong() > 0);
        assertThat(JOBS.command().output()).containsPattern(id + ".* of .* MiB");
        assertThat(SERVER.admin().metric("onefold_job_running{name=\"" + job + "\"}"))
                .isEqualTo(1);

        assertThat(JOBS.command("--stop", id).output()).contains("stopped");
        JsonNode progress = JOBS.send("GET", id, 200).get("progress");
        assertThat(progress.get("doneBytes").asLong())
                .isLessThan(progress.get("totalBytes").asLong());
        BUCKET.expect("k", BYTES);
        JOBS.reclaim();
        assertThat(STORE.packs().bytes()).isLessThan(BYTES.length * 11L / 10);
        BUCKET.expect("k", BYTES);
    }

    private static long reclaimableBytes() {
        return SERVER.admin().json("/api/v1/stats").get("reclaimableBytes").asLong();
    }
}
