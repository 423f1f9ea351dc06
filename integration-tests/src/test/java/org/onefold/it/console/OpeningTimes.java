package org.onefold.it.console;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.onefold.it.rig.Generated;
import org.onefold.it.rig.Scratch;
import org.onefold.it.rig.ServerProcess;
import org.onefold.it.rig.Threads;

/** Prints how long each page takes to open in a large store. It runs only when named: {@code -Dit.test=OpeningTimes}. */
class OpeningTimes {
    private static final int BUCKETS = 1000;
    private static final int OBJECTS = 200_000;
    private static final int UPLOADERS = 7;
    private static final int ROUNDS = 5;

    /** Each page's address, and a selector that matches once the page has loaded. */
    private static final List<Map.Entry<String, String>> PAGES = List.of(
            Map.entry("", ".chart"),
            Map.entry("buckets", "td"),
            Map.entry("buckets/large", "td"),
            Map.entry("buckets/large?versions=true&prefix=object-1999", "td"),
            Map.entry("buckets/large/object?key=object-199999", ".strip"),
            Map.entry("keys", "td"),
            Map.entry("jobs", ".jobs .card"));

    @Test
    void measure() {
        // With -Dconsole.data=DIR a second run finds the store filled.
        Path data =
                Path.of(System.getProperty("console.data", Scratch.directory().toString()));
        try (var chromium = new Chromium();
                ServerProcess server = ServerProcess.startUntuned(data);
                Tab tab = chromium.visit(server)) {
            if (server.admin().json("/api/v1/buckets?maxWaitMillis=0").isEmpty()) {
                fill(server);
            }
            var large = new AdminBucket(server, "large");
            assertThat(large.figure("objects")).isEqualTo(OBJECTS);
            tab.signIn();
            String console = tab.page.url();
            for (Map.Entry<String, String> page : PAGES) {
                long[] millis = LongStream.range(0, ROUNDS)
                        .map(round -> {
                            tab.page.navigate("about:blank");
                            // A write invalidates the statistics, so that the page has to request a recount.
                            large.put("object-0", Generated.bytes(System.nanoTime(), 100));
                            long start = System.nanoTime();
                            tab.page.navigate(console + "#/" + page.getKey());
                            tab.page.evaluate(
                                    "shown => new Promise(function look(done) { requestAnimationFrame(() => document.querySelector(shown) ? done() : look(done)) })",
                                    page.getValue());
                            return TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - start);
                        })
                        .sorted()
                        .toArray();
                System.out.printf(
                        "#/%s: median %d ms, slowest %d ms%n", page.getKey(), millis[ROUNDS / 2], millis[ROUNDS - 1]);
            }
        }
    }

    private static void fill(ServerProcess server) {
        IntStream.range(1, BUCKETS)
                .forEach(number ->
                        AdminBucket.create(server, "bucket-" + number).put("object", Generated.bytes(-number, 100)));
        AdminBucket large = AdminBucket.create(server, "large");
        Threads.runConcurrently(UPLOADERS, first -> {
            for (int number = first; number < OBJECTS; number += UPLOADERS) {
                large.put("object-" + number, Generated.bytes(number, 100));
            }
            return true;
        });
    }
}
