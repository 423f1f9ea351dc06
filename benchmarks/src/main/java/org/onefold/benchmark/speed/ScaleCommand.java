package org.onefold.benchmark.speed;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.concurrent.ThreadLocalRandom;
import org.onefold.benchmark.client.LargeObject;
import org.onefold.benchmark.client.SmallObjects;
import org.onefold.benchmark.client.Workers;
import org.onefold.benchmark.file.Checkout;
import org.onefold.benchmark.file.ScratchDirectory;
import org.onefold.benchmark.onefold.OnefoldServer;
import org.onefold.benchmark.onefold.Stand;
import org.onefold.benchmark.space.series.MadeSeries;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code benchmark scale}. */
@Command(
        name = "scale",
        description =
                "Measures a server with 512 MB of heap, and again with ten times the objects and segments. It needs 50 GB of disk.")
public final class ScaleCommand implements Callable<Integer> {
    private static final Map<String, String> SETTINGS =
            Map.of("JDK_JAVA_OPTIONS", "-Xmx512m", "ONEFOLD_SEGMENT_SIZE", "4K", "ONEFOLD_RECLAIM_EVERY", "off");
    private static final int GROWTH = 10;
    private static final int SEGMENTS_PER_OBJECT = 5;
    private static final int FILLER_BYTES = 256 << 20;
    private static final Duration TIME = Duration.ofSeconds(2);
    private static final int ROUNDS = 5;

    @Mixin
    MadeSeries made = new MadeSeries();

    @Option(
            names = "--objects",
            paramLabel = "N",
            description = "At first, with five segments for each (default: 200000).")
    long firstObjects = 200_000;

    private long objects;
    private long segments;

    @Override
    public Integer call() throws IOException {
        try (ScratchDirectory scratch = made.scratch("scale")) {
            var stand = new Stand(Checkout.JAR, scratch.path(), SETTINGS);
            List<Contender> sizes = new ArrayList<>();
            for (long size : List.of(firstObjects, GROWTH * firstObjects)) {
                try (OnefoldServer server = stand.start()) {
                    var figures = new Contender("%,d objects".formatted(size), server.client(), null);
                    sizes.add(figures);
                    fill(server, size);
                    for (int round = 0; round < ROUNDS; round++) {
                        measureRequests(server, figures);
                    }
                    measureWalks(server, figures);
                    server.service().kill();
                    figures.note("start after kill -9, s", timedStart(stand));
                    figures.note("start, s", timedStart(stand));
                    figures.note("segments", (double) segments);
                    figures.note(
                            "index, bytes per segment",
                            (double) Files.size(stand.data().resolve("lmdb/index.mdb")) / segments);
                    figures.note(
                            "catalog, bytes per segment",
                            (double) Files.size(stand.data().resolve("lmdb/catalog.mdb")) / segments);
                }
                System.err.print(Contender.table(sizes).render());
            }
            System.out.print(Contender.table(sizes).render());
        }
        return CommandLine.ExitCode.OK;
    }

    private static SmallObjects small(OnefoldServer server) {
        return new SmallObjects(server.client(), "/scale/");
    }

    private void fill(OnefoldServer server, long size) throws IOException {
        System.err.println("filling up to " + size + " objects");
        server.client().put("/scale", new byte[0]);
        long first = objects;
        Workers.each(
                4 * SmallObjects.CONNECTIONS,
                size - first,
                number -> small(server).put(first + number));
        objects = size;
        while (segments + stored(server) < SEGMENTS_PER_OBJECT * size) {
            filler(server).put(random());
        }
    }

    private static long stored(OnefoldServer server) throws IOException {
        return (long) server.admin().metric("onefold_segments_new_total");
    }

    private static LargeObject filler(OnefoldServer server) {
        return new LargeObject(server.client(), "/scale/large-" + UUID.randomUUID());
    }

    private static ByteBuffer random() {
        byte[] bytes = new byte[FILLER_BYTES];
        new SplittableRandom().nextBytes(bytes);
        return ByteBuffer.wrap(bytes);
    }

    private void measureRequests(OnefoldServer server, Contender figures) throws IOException {
        ByteBuffer bytes = random().limit(FILLER_BYTES / 2);
        LargeObject large = filler(server);
        figures.measureBytes("PUT", bytes.remaining(), () -> large.put(bytes));
        figures.measureBytes("GET", bytes.remaining(), () -> large.get(bytes));
        var fresh = new SmallObjects(server.client(), "/scale/" + UUID.randomUUID());
        figures.note("PUT 4 KiB, /s", Workers.during(SmallObjects.CONNECTIONS, TIME, fresh::put));
        figures.note(
                "GET 4 KiB, /s",
                Workers.during(
                        SmallObjects.CONNECTIONS,
                        TIME,
                        number -> small(server).get(ThreadLocalRandom.current().nextLong(objects))));
        figures.note(
                "pages of 1,000 keys, /s",
                Workers.during(
                        1,
                        TIME,
                        number -> server.client()
                                .get("/scale?list-type=2&start-after="
                                        + "%04x"
                                                .formatted(ThreadLocalRandom.current()
                                                        .nextInt(0xf000)))));
    }

    private void measureWalks(OnefoldServer server, Contender figures) throws IOException {
        for (int round = 0; round < ROUNDS; round++) {
            // A write and a delete outdate the figures.
            server.client().put("/scale/outdating", new byte[round + 1]);
            figures.note(
                    "a bucket's figures, s",
                    1 / Workers.each(1, 1, once -> server.admin().send("GET", "buckets/scale", "")));
        }
        figures.note("reclaim, s", 1 / Workers.each(1, 1, once -> server.admin().reclaim()));
        // So that the kill finds something that the index has yet to write.
        filler(server).put(random());
        segments += stored(server);
    }

    private static double timedStart(Stand stand) throws IOException {
        long start = System.nanoTime();
        OnefoldServer server = stand.start();
        try (server) {
            return (System.nanoTime() - start) / 1e9;
        }
    }
}
