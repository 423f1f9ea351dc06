package org.onefold.engine.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.onefold.engine.Concurrently;
import org.onefold.engine.Engine;
import org.onefold.engine.ScrubReport;
import org.onefold.engine.job.Progress;
import org.onefold.engine.job.ReclaimReport;
import org.onefold.engine.job.Thoroughness;

/** Runs clients, reclaims, scrubs and censuses concurrently on one store. */
public final class Workload {
    private static final int CLIENTS = 4;

    private final Model model = new Model();
    private final ContentGenerator contents = new ContentGenerator();
    private final Random random;
    private final List<ReclaimReport> reclaims = new ArrayList<>();

    private final Duration betweenSteps;

    public Workload(long seed) {
        this(seed, Duration.ZERO);
    }

    /** Clients pause for {@code betweenSteps}, which suits stores whose reclaims take longer. */
    public Workload(long seed, Duration betweenSteps) {
        this.betweenSteps = betweenSteps;
        random = new Random(seed);
    }

    /** What the store must hold. */
    public Map<String, ByteBuffer> expected() {
        return model.contents();
    }

    public List<ReclaimReport> reclaims() {
        return reclaims;
    }

    /** Returns once each client has run {@code steps} steps, and has closed everything that it opened. */
    public void run(Engine engine, int steps) {
        run(List.of(engine), steps);
    }

    /** Each client uses one of a cluster's engines, and each job runs on a random one. */
    public void run(List<Engine> engines, int steps) {
        long seed = random.nextLong();
        var working = new AtomicInteger(CLIENTS);
        List<CompletableFuture<Boolean>> threads = IntStream.range(0, CLIENTS + 2)
                .mapToObj(thread -> Concurrently.start(() -> {
                    var threadRandom = new Random(seed + thread);
                    if (thread < CLIENTS) {
                        try {
                            new RandomClient(engines.get(thread % engines.size()), model, contents, threadRandom)
                                    .run(steps, betweenSteps);
                        } finally {
                            working.decrementAndGet();
                        }
                    }
                    while (thread >= CLIENTS && working.get() > 0) {
                        Engine engine = engines.get(threadRandom.nextInt(engines.size()));
                        if (thread == CLIENTS) {
                            reclaim(engine, threadRandom);
                        } else {
                            inspect(engine, threadRandom);
                        }
                    }
                    return true;
                }))
                .toList();
        // Wait for all threads, even after a failure, since the engine is closed next.
        CompletableFuture.allOf(threads.toArray(CompletableFuture<?>[]::new)).join();
    }

    public void removeAll(Engine engine) {
        expected().keySet().forEach(name -> engine.commit(transaction -> model.remove(transaction, name)));
    }

    private void reclaim(Engine engine, Random random) {
        reclaims.add(engine.upkeep()
                .reclaim(random.nextBoolean() ? Thoroughness.ROUTINE : Thoroughness.THOROUGH, randomPauses(random)));
    }

    private static void inspect(Engine engine, Random random) {
        switch (random.nextInt(5)) {
            case 2 ->
                assertThat(engine.upkeep()
                                .recompress(Duration.ZERO, () -> false, randomPauses(random))
                                .savedBytes())
                        .isNotNegative();
            case 0 -> assertThat(engine.census().store().storedBytes()).isNotNegative();
            case 1 ->
                assertThat(engine.upkeep()
                                .planReclaim(Thoroughness.THOROUGH, randomPauses(random))
                                .deadSegments())
                        .isNotNegative();
            default -> {
                ScrubReport report = random.nextBoolean()
                        ? engine.upkeep().scrub(randomPauses(random))
                        : engine.upkeep().check(randomPauses(random));
                assertThat(report)
                        .isEqualTo(new ScrubReport(
                                report.segments(), report.bytes(), 0, 0, 0, Set.of(), Optional.empty()));
            }
        }
    }

    /** Pauses a job at random points, so that the other threads get ahead. */
    private static Progress randomPauses(Random random) {
        return new Progress() {
            @Override
            public void begin(String stage, long totalBytes) {
                advance(0);
            }

            @Override
            public void advance(long bytes) {
                if (random.nextInt(16) == 0) {
                    LockSupport.parkNanos(random.nextInt(3_000_000));
                }
            }
        };
    }
}
