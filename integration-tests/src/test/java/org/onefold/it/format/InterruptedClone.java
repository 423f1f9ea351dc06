package org.onefold.it.format;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.onefold.it.rig.Scratch;
import org.onefold.it.rig.ServerProcess;
import org.onefold.it.rig.Threads;

/**
 * Puts a store into the state after a crash in the middle of a clone, just after a write to the clone's source. A kill
 * cannot be timed that precisely, so the clone runs to completion and the journal's log is then truncated.
 */
final class InterruptedClone {
    private static final int MAX_TRIES = 10;
    private static final int WRITERS = 8;
    private static final int LOG_HEADER_BYTES = 56;
    private static final int EARLY_COPIES_TABLE = 16;

    private InterruptedClone() {}

    /** Takes a stopped store without encryption, and returns a new one that needs a repair. */
    static Path addedTo(Path store) throws IOException {
        Path zip = Scratch.directory().resolve("before.zip");
        Fixture.pack(store, zip);
        for (int tries = 0; tries < MAX_TRIES; tries++) {
            Path data = Fixture.unpack(zip);
            try (ServerProcess server = Fixture.PLAIN.serve(data)) {
                cloneAmidWrites(new FixtureClient(server));
            }
            List<Path> logs = Scratch.files(data).stream()
                    .filter(file -> file.toString().endsWith(".log"))
                    .toList();
            if (cutAfterAnEarlyCopy(logs.get(logs.size() - 1))) {
                return data;
            }
        }
        throw new AssertionError("no write came while the clone was being made");
    }

    /** The writes set tags that already exist, so it does not matter how many of them survive the truncation. */
    private static void cloneAmidWrites(FixtureClient client) {
        var writes = new AtomicInteger();
        var cloned = new AtomicBoolean();
        Threads.runConcurrently(1 + WRITERS, thread -> {
            if (thread == 0) {
                try {
                    Threads.until("the writers are busy", () -> writes.get() > 2 * WRITERS);
                    client.admin("POST", "buckets/versions/clones", "{\"name\":\"unfinished\"}");
                } finally {
                    cloned.set(true);
                }
            }
            while (!cloned.get()) {
                client.change("PUT", "/versions/notes?tagging&versionId=null", FixtureContents.TAGS);
                writes.incrementAndGet();
            }
            return thread;
        });
    }

    private static boolean cutAfterAnEarlyCopy(Path file) throws IOException {
        ByteBuffer log = ByteBuffer.wrap(Files.readAllBytes(file)).position(LOG_HEADER_BYTES);
        while (log.hasRemaining()) {
            int length = log.getInt();
            ByteBuffer changes = log.slice(log.position() + Integer.BYTES, length);
            CatalogFile.skip(log, Integer.BYTES + length + Integer.BYTES);
            CatalogFile.varint(changes);
            while (changes.hasRemaining()) {
                if (changes.get() == EARLY_COPIES_TABLE) {
                    Files.write(file, Arrays.copyOf(log.array(), log.position()));
                    return true;
                }
                CatalogFile.skip(changes, CatalogFile.varint(changes));
                CatalogFile.skip(changes, Math.max(0, CatalogFile.varint(changes) - 1));
            }
        }
        return false;
    }
}
