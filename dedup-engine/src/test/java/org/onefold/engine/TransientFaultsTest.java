package org.onefold.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;

import java.io.IOException;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.onefold.engine.fault.StoreException;
import org.onefold.engine.fault.UnavailableException;
import org.onefold.engine.internal.base.disk.FaultyDisk;
import org.onefold.engine.internal.catalog.journal.JournaledCatalog;
import org.onefold.engine.internal.dedup.index.IndexFile;

/** A fault that says nothing about the stored bytes must leave no lasting trace. */
class TransientFaultsTest extends StoreFixture {
    private final FaultyDisk disk = new FaultyDisk();
    private final byte[] content = Samples.random(1, 50_000);

    @Test
    void aScrubThatRunsOutOfFileDescriptorsFailsAndMarksNothing() {
        options.disk(disk);
        Manifest manifest = put(content);
        disk.failPackReads(new UnavailableException("the disk", "Too many open files", new IOException()));

        assertThatThrownBy(this::scrub).isInstanceOf(UnavailableException.class);

        disk.failPackReads(null);
        assertNothingIsMarked(manifest);
    }

    @Test
    void aReadErrorIsReportedAndMarksNothing() {
        options.disk(disk);
        Manifest manifest = put(content);
        closeEngine();
        disk.failPackReads(new StoreException("Input/output error"));

        assertThatThrownBy(() -> assertContent(manifest, content)).hasMessageContaining("Input/output error");
        assertThat(scrub().damagedReferences()).isOne();

        disk.failPackReads(null);
        assertNothingIsMarked(manifest);
    }

    @Test
    void aGoodReadClearsTheMark() throws IOException {
        Manifest manifest = put(content);
        flip(packFiles().get(0), content.length / 2);
        assertThat(scrub().damagedSegments()).isOne();

        flip(packFiles().get(0), content.length / 2);

        assertThat(scrub().damagedReferences()).isZero();
        assertNothingIsMarked(manifest);
    }

    @Test
    void anUploadHealsADamagedSegmentThatARebuiltIndexLacks() throws IOException {
        Manifest manifest = put(content);
        closeEngine();
        flip(packFiles().get(0), content.length / 2);
        Files.delete(indexFile());
        assertThat(scrub().damagedSegments()).isOne();

        put(content);

        assertContent(manifest, content);
    }

    @Test
    void uploadsGoOnAfterAnErrorInTheIndexWriter() {
        var errors = new AtomicInteger(2);
        options.memoryBytes(16 << 20);
        options.index = (disk, path, descriptor) -> failing(IndexFile.open(disk, path, descriptor), errors);

        // Only full batches are written this early, and an upload waits while the next batch is full too.
        assertTimeoutPreemptively(Duration.ofMinutes(2), () -> {
            for (int seed = 0; errors.get() >= 0; seed++) {
                put(Samples.random(seed, 4 << 20));
            }
        });

        assertContent(put(content), content);
    }

    private static IndexFile failing(IndexFile real, AtomicInteger errors) {
        return (IndexFile) Proxy.newProxyInstance(
                IndexFile.class.getClassLoader(), new Class<?>[] {IndexFile.class}, (proxy, method, arguments) -> {
                    if (method.getName().equals("write") && errors.getAndDecrement() > 0) {
                        throw new OutOfMemoryError("on purpose");
                    }
                    return method.invoke(real, arguments);
                });
    }

    @Test
    void aChangeListenerThatThrowsLeavesTheChangeInTheJournal() throws IOException {
        ((JournaledCatalog) engine().components().catalog()).setChangeListener((table, key) -> {
            throw new IllegalStateException("on purpose");
        });

        NamedContents.put(engine(), "name", content);

        closeEngine();
        deleteTree(directory.resolve("lmdb"));
        Repair.run(options, false);
        assertThat(NamedContents.read(engine(), "name")).isEqualTo(content);
    }

    /** Uploads the content again, which would rewrite any segment that is marked as damaged. */
    private void assertNothingIsMarked(Manifest manifest) {
        closeEngine();
        assertThat(segmentsAddedBy(content)).isZero();
        assertThat(engine().counters().healedSegments()).isZero();
        assertContent(manifest, content);
    }
}
