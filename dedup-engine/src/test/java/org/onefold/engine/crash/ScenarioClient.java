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
import org.onefold.engine.WriteOptions;
import org.onefold.engine.NamedContents;
import org.onefold.engine.Samples;
import org.onefold.engine.SimulatedStore;
import org.onefold.engine.Upload;
import org.onefold.engine.fault.StoreException;
import org.onefold.engine.fault.WritingStoppedException;
import org.onefold.engine.internal.base.disk.SimulatedDisk;
import org.onefold.engine.internal.layout.DirectoryLayout;
import org.onefold.engine.job.Progress;
import org.onefold.engine.job.ReclaimReport;
import org.onefold.engine.job.Thoroughness;
import org.onefold.engine.key.MasterKey;

/** Uses a store, and keeps track of what it has been promised. Each of its actions may be tried again. */
final class ScenarioClient {
    final List<ReclaimReport> reports = new ArrayList<>();

    long recompressedSegments;
    private final SimulatedDisk disk;
    private volatile ExpectedState promise;
    private Engine engine;

    ScenarioClient(SimulatedDisk disk, ExpectedState promise) {
        this.disk = disk;
        this.promise = promise;
    }

    ExpectedState promise() {
        return promise;
    }

    /** Starts the store if need be. What a start has shown of a commit in doubt must stay so. */
    Engine engine() {
        if (engine == null) {
            Engine started = RecoveryChecker.start(disk, promise);
            try {
                promise = promise.holding(promise.check(started)).fromEverySource();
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
    void carryOn() {
        if (engine != null && engine.writingStopped().isPresent()) {
            stop();
        }
    }

    void put(String name, byte[] bytes) {
        change(state -> state.put(name, ByteBuffer.wrap(bytes)), () -> NamedContents.put(engine, name, bytes));
    }

    void land(String name, byte[] bytes) {
        change(state -> state.put(name, ByteBuffer.wrap(bytes)), () -> NamedContents.put(engine, name, bytes, WriteOptions.RAW));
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
        promise = new ExpectedState(promise.states(), promise.sources(), true, promise.keys());
    }

    void changeKey(MasterKey key) {
        engine();
        promise = promise.under(promise.keys().get(0), key);
        engine.changeMasterKey(key);
        promise = promise.under(key);
    }

    void loseCatalog() {
        stop();
        promise = promise.from(ExpectedState.Source.JOURNAL);
        disk.lose(new DirectoryLayout(SimulatedStore.DIRECTORY).lmdb());
    }

    void loseDirectory() {
        stop();
        promise = promise.from(ExpectedState.Source.COPY);
        disk.lose(SimulatedStore.DIRECTORY);
    }

    /** Loses the catalog, and damages a log at changes that no name depends on. */
    void loseCatalogAndEndOfJournal() {
        // Each scrub commits its cursor, and the first may be logged again after a start.
        engine().upkeep().scrub(Progress.UNWATCHED);
        Path shelf = new DirectoryLayout(SimulatedStore.DIRECTORY).journal().resolve("0000");
        Path log = disk.list(shelf).stream()
                .filter(file -> file.toString().endsWith(".log"))
                .max(Comparator.naturalOrder())
                .orElseThrow();
        int offset = (int) disk.size(log) - 1;
        engine().upkeep().scrub(Progress.UNWATCHED);
        loseCatalog();
        promise = promise.from();
        disk.flip(log, offset);
        if (promise.withCopy()) {
            disk.flip(SimulatedStore.COPY.resolve(SimulatedStore.DIRECTORY.relativize(log)), offset);
        }
    }

    private void change(Consumer<Map<String, ByteBuffer>> effect, Runnable action) {
        engine();
        ExpectedState before = promise;
        Map<String, ByteBuffer> after = new HashMap<>(before.states().get(0));
        effect.accept(after);
        promise = before.orHolding(after);
        try {
            action.run();
            promise = before.holding(after);
        } catch (StoreException e) {
            // Only this failure leaves the outcome open.
            promise = e instanceof WritingStoppedException ? promise : before;
            throw e;
        }
    }
}
