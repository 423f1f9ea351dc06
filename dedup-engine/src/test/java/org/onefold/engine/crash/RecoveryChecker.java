package org.onefold.engine.crash;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.onefold.engine.Domain;
import org.onefold.engine.Engine;
import org.onefold.engine.EngineOptions;
import org.onefold.engine.Manifest;
import org.onefold.engine.NamedContents;
import org.onefold.engine.Repair;
import org.onefold.engine.Samples;
import org.onefold.engine.SimulatedStore;
import org.onefold.engine.Upload;
import org.onefold.engine.fault.DamagedException;
import org.onefold.engine.fault.StoreException;
import org.onefold.engine.internal.base.disk.SimulatedDisk;
import org.onefold.engine.internal.layout.DirectoryLayout;
import org.onefold.engine.job.Progress;
import org.onefold.engine.job.Thoroughness;
import org.onefold.engine.resource.ResourceCloser;

/** Recovers a crashed store from each source that the {@link ExpectedState} lists, and checks the result. */
final class RecoveryChecker {
    private final Set<List<Object>> checked = ConcurrentHashMap.newKeySet();

    /** Does what an operator would: starts the store, and repairs it if it was damaged and says so. */
    static Engine start(SimulatedDisk disk, ExpectedState expected) {
        EngineOptions options = SimulatedStore.options(disk, expected.withCopy());
        if (expected.keys().isEmpty()) {
            return start(options, expected);
        }
        try {
            return start(options.masterKey(expected.keys().get(0)), expected);
        } catch (StoreException e) {
            if (expected.keys().size() == 1 || !e.getMessage().contains("the key is not the one")) {
                throw e;
            }
            return start(options.masterKey(expected.keys().get(1)), expected);
        }
    }

    private static Engine start(EngineOptions options, ExpectedState expected) {
        try {
            return Engine.open(options);
        } catch (DamagedException e) {
            if (expected.sources().contains(ExpectedState.Source.CATALOG)) {
                throw e;
            }
            Repair.run(options, expected.sources().isEmpty());
            return Engine.open(options);
        }
    }

    /** How many distinct disk states have been recovered. */
    int count() {
        return checked.size();
    }

    void check(SimulatedDisk crashed, ExpectedState expected) {
        recover("as it is", crashed.afterKill(), expected);
        if (expected.sources().contains(ExpectedState.Source.JOURNAL)) {
            SimulatedDisk disk = crashed.afterKill();
            disk.destroy(new DirectoryLayout(SimulatedStore.DIRECTORY).lmdb());
            recover("without the catalog", disk, expected.withSources(ExpectedState.Source.JOURNAL));
        }
        if (expected.sources().contains(ExpectedState.Source.COPY)) {
            SimulatedDisk disk = crashed.afterKill();
            disk.destroy(SimulatedStore.DIRECTORY);
            recover("from the copy alone", disk, expected.withSources(ExpectedState.Source.COPY));
        }
    }

    /** Uploads the scenario's contents again, so that they may deduplicate against released or half-written data. */
    private static void uploadAgain(Engine engine) {
        try (var uploads = new ResourceCloser()) {
            List<Manifest> manifests = new ArrayList<>();
            for (byte[] content : Scenario.CONTENTS) {
                Upload upload = engine.upload(Domain.DEFAULT, content.length);
                uploads.add(upload::close);
                upload.write(content);
                manifests.add(upload.finish());
            }
            engine.commit(transaction -> NamedContents.set(transaction, "again", transaction.join(manifests)));
        }
    }

    private void recover(String how, SimulatedDisk disk, ExpectedState expected) {
        List<Set<String>> names = expected.states().stream().map(Map::keySet).toList();
        if (!checked.add(
                List.of(disk.digest(Path.of("/")), names, expected.sources(), expected.withCopy(), expected.keys()))) {
            return;
        }
        try (Engine engine = start(disk, expected)) {
            Map<String, ByteBuffer> stored = new HashMap<>(expected.check(engine));
            assertThat(engine.counters().healedSegments())
                    .as("records that one copy lacked")
                    .isZero();
            uploadAgain(engine);
            stored.put("again", ByteBuffer.wrap(Samples.concat(Scenario.CONTENTS.toArray(byte[][]::new))));
            if (expected.sources().contains(ExpectedState.Source.CATALOG)) {
                engine.upkeep().reclaim(Thoroughness.ROUTINE, Progress.UNWATCHED);
            }
            expected.withState(stored).check(engine);
        } catch (RuntimeException | AssertionError e) {
            throw new AssertionError("recovering " + how + ": " + e.getMessage(), e);
        }
    }
}
