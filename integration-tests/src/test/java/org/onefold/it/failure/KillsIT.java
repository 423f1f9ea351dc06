package org.onefold.it.failure;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.onefold.it.rig.RunningProgram;
import org.onefold.it.rig.ServerProcess;

/**
 * Rounds of {@code kill -9} under load, with reclaim running. The full run:
 *
 * <pre>
 * mvn verify -Dtest=none -Dsurefire.failIfNoSpecifiedTests=false -Dit.test=KillsIT -Donefold.kills=200
 * </pre>
 *
 * {@code -Donefold.seed} picks other operations. The threads' timing is not repeatable.
 */
class KillsIT {
    private static final int ROUNDS = Integer.getInteger("onefold.kills", 3);
    private static final long SEED = Long.getLong("onefold.seed", 1);

    private final RandomGenerator random = new SplittableRandom(SEED);
    private final WriteLoad load = new WriteLoad(random);

    @Test
    @Timeout(value = 12, unit = TimeUnit.HOURS)
    void nothingAcknowledgedIsLost(@TempDir Path directory) throws IOException {
        StoreCommands alone = StoreCommands.in(directory.resolve("data"));
        StoreCommands copied = alone.copiedTo(directory.resolve("copy"));
        for (int round = 1; round <= ROUNDS; round++) {
            System.out.println("round " + round + " of " + ROUNDS + ", seed " + SEED);
            play(round, round <= ROUNDS / 2 ? alone : copied);
        }
        assertThat(load.counters.get(WriteLoad.FREED)).isPositive();
        assertThat(copied.check().output()).contains("No damage.");
        try (ServerProcess server = copied.serve()) {
            load.verify(TestBucket.on(server));
        }

        StoreCommands.lose(copied.data());
        copied.repair().output();
        try (ServerProcess server = copied.serve()) {
            TestBucket bucket = TestBucket.on(server);
            load.verify(bucket);
            long before = copied.packs().bytes();
            bucket.abortUploads();
            bucket.keys().forEach(bucket::delete);
            new JobClient(server).reclaim();
            System.out.print(load.counters);
            System.out.println(
                    "packs: " + before + " bytes, and " + copied.packs().bytes() + " once all is deleted");
            assertThat(copied.packs().bytes())
                    .as("what the kills left in the packs")
                    .isLessThan(before / 100);
        }
    }

    private void play(int round, StoreCommands store) {
        long start = System.nanoTime();
        long startNanos;
        try (ServerProcess server = store.serve("--reclaim-every", "1s")) {
            startNanos = System.nanoTime() - start;
            TestBucket bucket = round == 1 ? TestBucket.on(server).create() : TestBucket.on(server);
            try {
                load.verify(bucket);
                if (random.nextInt(4) == 0) {
                    bucket.abortUploads();
                }
                load.runAndKill(bucket);
            } catch (RuntimeException | AssertionError e) {
                throw new AssertionError(
                        "round " + round + ", seed " + SEED + "; the log: "
                                + server.process().errors(),
                        e);
            }
            assertThat(server.process().errors())
                    .as("the log of round %d", round)
                    .doesNotContain("ERROR");
        }
        if (round % 8 == 2) {
            killWhileStarting(store, random.nextLong(startNanos));
        }
    }

    private void killWhileStarting(StoreCommands store, long afterNanos) {
        try (RunningProgram starting = store.serveCommand().start()) {
            LockSupport.parkNanos(afterNanos);
            assertThat(starting.isAlive()).as(starting::errors).isTrue();
        }
        load.counters.add("kills during a start");
    }
}
