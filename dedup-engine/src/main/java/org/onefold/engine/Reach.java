package org.onefold.engine;

import org.jspecify.annotations.Nullable;
import org.onefold.engine.ingest.Stock;
import org.onefold.engine.manifest.Piece;
import org.onefold.engine.memory.MemoryBudget;
import org.onefold.engine.pin.Pins;
import org.onefold.engine.segment.Fingerprint;
import org.onefold.engine.segment.Location;
import org.onefold.engine.segment.SegmentSet;

/**
 * The segments that lie wholly within some contents, to be asked for by their fingerprints. It answers for no others,
 * so it tells nobody more than reading those contents would. It keeps none of them alive. Thread-safe.
 *
 * <p>A fingerprint is not proof: whoever builds on the bytes must check the result by a stronger hash.
 */
public final class Reach {
    private final Machinery machinery;
    private final SegmentSet segments = new SegmentSet();

    Reach(Machinery machinery) {
        this.machinery = machinery;
    }

    /** Takes time in proportion to the content's extents, and reads no data. */
    public void add(Content content) {
        Piece root = content.manifest().root();
        machinery.nodes.<RuntimeException>walk(root, 0, root.length(), (extent, from, to) -> {
            synchronized (segments) {
                segments.addRange(
                        extent.first() + (extent.skip() > 0 ? 1 : 0), extent.end() - (extent.trimmed() ? 1 : 0));
            }
        });
    }

    public boolean has(Domain domain, int length, Fingerprint fingerprint) {
        try (Pins.Hold hold = machinery.pins.hold()) {
            return find(machinery.view(domain, hold), length, fingerprint) != null;
        }
    }

    /** The segment's bytes; null if it is not within reach, has been freed, or is damaged. */
    public byte @Nullable [] read(Domain domain, int length, Fingerprint fingerprint) {
        try (Pins.Hold hold = machinery.pins.hold()) {
            Stock stock = machinery.view(domain, hold);
            Location location = find(stock, length, fingerprint);
            if (location == null) {
                return null;
            }
            MemoryBudget.Loan memory = machinery.readMemory.borrow(2L * length);
            try (memory) {
                return stock.readBack(location);
            }
        }
    }

    private @Nullable Location find(Stock stock, int length, Fingerprint fingerprint) {
        for (long number : stock.candidates(fingerprint)) {
            Location location = contains(number) ? stock.usable(number) : null;
            if (location != null
                    && location.length() == length
                    && location.header().identity().fingerprint().equals(fingerprint)) {
                return location;
            }
        }
        return null;
    }

    private boolean contains(long number) {
        synchronized (segments) {
            return segments.contains(number);
        }
    }
}
