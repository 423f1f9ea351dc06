package org.onefold.engine;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.internal.base.disk.DiskReserve;
import org.onefold.engine.internal.catalog.Catalog;
import org.onefold.engine.internal.catalog.GroupCommitter;
import org.onefold.engine.internal.content.GarbageTracker;
import org.onefold.engine.internal.content.ManifestNodes;
import org.onefold.engine.internal.content.Pins;

/** Runs the application's read and write transactions, and tells reclaim what they use. Thread-safe. */
final class TransactionRunner {
    private final Catalog catalog;
    private final GroupCommitter committer;
    private final ManifestNodes nodes;
    private final Pins pins;
    private final GarbageTracker garbage;
    private final DiskReserve reserve;
    private final ContentReader contentReader;
    private final LongAdder commits = new LongAdder();

    TransactionRunner(
            Catalog catalog,
            GroupCommitter committer,
            ManifestNodes nodes,
            Pins pins,
            GarbageTracker garbage,
            DiskReserve reserve,
            ContentReader contentReader) {
        this.catalog = catalog;
        this.committer = committer;
        this.nodes = nodes;
        this.pins = pins;
        this.garbage = garbage;
        this.reserve = reserve;
        this.contentReader = contentReader;
    }

    /** As {@link Engine#commit}. */
    <T extends @Nullable Object> T commit(Function<Transaction, T> work) {
        return pins.runProtected(() -> {
            var last = new AtomicReference<@Nullable Transaction>();
            try {
                T result = committer.commit(writer -> {
                    var transaction = new Transaction(writer, nodes, pins, garbage, reserve);
                    last.set(transaction);
                    return work.apply(transaction);
                });
                requireNonNull(last.get()).onCommit();
                commits.increment();
                return result;
            } catch (RuntimeException | Error e) {
                Optional.ofNullable(last.get()).ifPresent(Transaction::onFailure);
                // An upload may have stored data for a reference that now does not exist.
                garbage.markPossible();
                throw e;
            }
        });
    }

    /** As {@link Engine#read}. */
    <T extends @Nullable Object> T read(Function<Snapshot, T> work) {
        List<Content> opened = new ArrayList<>();
        try {
            return pins.runProtected(() -> catalog.read(reader -> {
                opened.forEach(Content::close);
                return work.apply(new Snapshot(reader, this::open, opened));
            }));
        } catch (RuntimeException | Error e) {
            opened.forEach(Content::close);
            throw e;
        }
    }

    private Content open(Manifest manifest) {
        return new Content(manifest, pins.hold(), nodes, contentReader);
    }

    /** How many commits have succeeded. */
    long commits() {
        return commits.sum();
    }
}
