package org.onefold.engine.crash;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.onefold.engine.Domain;
import org.onefold.engine.Engine;
import org.onefold.engine.NamedContents;
import org.onefold.engine.Samples;
import org.onefold.engine.SimulatedStore;
import org.onefold.engine.Upload;
import org.onefold.engine.WriteOptions;
import org.onefold.engine.fault.StoreException;
import org.onefold.engine.fault.WritingStoppedException;
import org.onefold.engine.internal.base.disk.SimulatedDisk;
import org.onefold.engine.internal.layout.DirectoryLayout;
import org.onefold.engine.job.Progress;
import org.onefold.engine.job.ReclaimReport;
import org.onefold.engine.job.Thoroughness;
import org.onefold.engine.key.MasterKey;

/**
 * Uses a store, and tracks the {@link ExpectedState} that its acknowledged writes imply. Every action may be retried.
 */
final class ScenarioClient {
    final List<ReclaimReport> reports = new ArrayList<>();

    long recompressedSegments;
    private final SimulatedDisk disk;
    private volatile ExpectedState expected;
    private Engine engine;

    ScenarioClient(SimulatedDisk disk, ExpectedState expected) {
        this.disk = disk;
        this.expected = expected;
    }

    ExpectedState expected() {
        return expected;
    }

    /**
     * Opens the store if necessary. Once a start has revealed the outcome of an uncertain commit, it must not change.
     */
    Engine engine() {
        if (engine == null) {
            Engine started = RecoveryChecker.start(disk, expected);
            try {
                expected = expected.withState(expected.check(started)).withAllSources();
            } catch (RuntimeException | Error e) {
                started.close();
                throw e;
            }
            engine = started;
        }
        return engine;
    }

    void stop() {
        if (engine != null) {
            engine.close();
            engine = null;
        }
    }

    /** After a failure: restarts only if the engine says that it must. */
    void restartIfStopped() {
        if (engine != null && engine.writingStopped().isPresent()) {
            stop();
        }
    }

    void put(String name, byte[] bytes) {
        change(state -> state.put(name, ByteBuffer.wrap(bytes)), () -> NamedContents.put(engine, name, bytes));
    }

    void putRaw(String name, byte[] bytes) {
        change(
                state -> state.put(name, ByteBuffer.wrap(bytes)),
                () -> NamedContents.put(engine, name, bytes, WriteOptions.RAW));
    }

    void deduplicate(String name, long offset, long length) {
        NamedContents.deduplicate(engine(), name, offset, length);
    }

    void recompress() {
        recompressedSegments += engine().upkeep()
                .recompress(Duration.ZERO, () -> false, Progress.UNWATCHED)
                .segments();
    }

    void remove(String name) {
        change(state -> state.remove(name), () -> NamedContents.remove(engine, name));
    }

    void join(String name, List<String> parts) {
        if (NamedContents.list(engine()).containsAll(parts)) {
            change(
                    state -> state.put(
                            name,
                            ByteBuffer.wrap(Samples.concat(parts.stream()
                                    .map(part -> state.remove(part).array())
                                    .toArray(byte[][]::new)))),
                    () -> NamedContents.join(engine, name, parts));
        }
    }

    void abandon(byte[] bytes) {
        try (Upload upload = engine().upload(Domain.DEFAULT)) {
            upload.write(bytes);
            upload.finish();
        }
    }

    void reclaim() {
        reports.add(engine().upkeep().reclaim(Thoroughness.THOROUGH, Progress.UNWATCHED));
    }

    void addCopy() {
        stop();
        expected = new ExpectedState(expected.states(), expected.sources(), true, expected.keys());
    }

    void changeKey(MasterKey key) {
        engine();
        expected = expected.withKeys(expected.keys().get(0), key);
        engine.changeMasterKey(key);
        expected = expected.withKeys(key);
    }

    void loseCatalog() {
        stop();
        expected = expected.withSources(ExpectedState.Source.JOURNAL);
        disk.destroy(new DirectoryLayout(SimulatedStore.DIRECTORY).lmdb());
    }

    void loseDirectory() {
        stop();
        expected = expected.withSources(ExpectedState.Source.COPY);
        disk.destroy(SimulatedStore.DIRECTORY);
    }

    /** Loses the catalog, and damages a log at changes that no name depends on. */
    void loseCatalogAndEndOfJournal() {
        // Each scrub commits its cursor, and the first may be logged again after a start.
        engine().upkeep().scrub(Progress.UNWATCHED);
        Path subdirectory =
                new DirectoryLayout(SimulatedStore.DIRECTORY).journal().resolve("0000");
        Path log = disk.list(subdirectory).stream()
                .filter(file -> file.toString().endsWith(".log"))
                .max(Comparator.naturalOrder())
                .orElseThrow();
        int offset = (int) disk.size(log) - 1;
        engine().upkeep().scrub(Progress.UNWATCHED);
        loseCatalog();
        expected = expected.withSources();
        disk.flip(log, offset);
        if (expected.withCopy()) {
            disk.flip(SimulatedStore.COPY.resolve(SimulatedStore.DIRECTORY.relativize(log)), offset);
        }
    }

    private void change(Consumer<Map<String, ByteBuffer>> effect, Runnable action) {
        engine();
        ExpectedState before = expected;
        Map<String, ByteBuffer> after = new HashMap<>(before.states().get(0));
        effect.accept(after);
        expected = before.withAlternativeState(after);
        try {
            action.run();
            expected = before.withState(after);
        } catch (StoreException e) {
            // Only a WritingStoppedException leaves the outcome of the commit unknown.
            expected = e instanceof WritingStoppedException ? expected : before;
            throw e;
        }
    }
}
