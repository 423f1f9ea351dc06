package org.onefold.engine.internal.maintenance.recompress;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.nio.ByteBuffer;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.onefold.engine.bytes.ByteSink;
import org.onefold.engine.bytes.ByteSource;
import org.onefold.engine.internal.catalog.Catalog;
import org.onefold.engine.internal.catalog.EngineTables;
import org.onefold.engine.internal.catalog.GroupCommitter;
import org.onefold.engine.internal.catalog.NumberRow;
import org.onefold.engine.internal.catalog.NumberSequence;

/**
 * Estimates the age of segments. Their numbers are allocated in order, so it periodically records a sample of the time
 * and the next number. Thread-safe.
 */
final class SegmentAges {
    private static final byte[] SAMPLE_KEY_PREFIX = "age ".getBytes(US_ASCII);
    private static final NumberRow CURSOR = new NumberRow(EngineTables.CURSORS, "recompress".getBytes(US_ASCII), 1);

    /** Samples per cold age. A segment may exceed that age by one sampling interval before it counts as cold. */
    private static final int SAMPLES_PER_AGE = 8;

    private final Catalog catalog;
    private final GroupCommitter committer;
    private final NumberSequence numbers;
    private final Clock clock;

    SegmentAges(Catalog catalog, GroupCommitter committer, NumberSequence numbers, Clock clock) {
        this.catalog = catalog;
        this.committer = committer;
        this.numbers = numbers;
        this.clock = clock;
    }

    /** The segments numbered below the cursor have already been considered for recompression. */
    long cursor() {
        return catalog.read(CURSOR::read);
    }

    /** The segments numbered below the result are known to be at least {@code age} old. */
    long firstYoungerThan(Duration age) {
        Instant cutoff = clock.instant().minus(age);
        return samples().stream()
                .filter(sample -> !sample.time.isAfter(cutoff))
                .mapToLong(Sample::next)
                .max()
                .orElse(0);
    }

    boolean isSampleDue(Duration age) {
        List<Sample> samples = samples();
        Sample last = samples.isEmpty() ? new Sample(Instant.EPOCH, cursor()) : samples.get(samples.size() - 1);
        return numbers.next() > last.next && !clock.instant().isBefore(last.time.plus(age.dividedBy(SAMPLES_PER_AGE)));
    }

    void recordSample() {
        var sample = new Sample(clock.instant(), numbers.next());
        committer.commit(writer -> new NumberRow(EngineTables.CURSORS, sample.key(), 0).write(writer, sample.next));
    }

    /** Moves the cursor, and deletes the samples that it has passed. */
    void advance(long cursor) {
        List<Sample> passed =
                samples().stream().filter(sample -> sample.next <= cursor).toList();
        committer.commit(writer -> {
            passed.forEach(sample -> writer.delete(EngineTables.CURSORS, sample.key()));
            return CURSOR.write(writer, cursor);
        });
    }

    private List<Sample> samples() {
        return catalog.read(reader -> {
            List<Sample> samples = new ArrayList<>();
            reader.scan(
                    EngineTables.CURSORS,
                    SAMPLE_KEY_PREFIX,
                    SAMPLE_KEY_PREFIX,
                    (key, value) -> samples.add(new Sample(
                            Instant.ofEpochMilli(ByteBuffer.wrap(key).getLong(SAMPLE_KEY_PREFIX.length)),
                            new ByteSource("a sample of segment ages", value).varint())));
            return samples;
        });
    }

    private record Sample(Instant time, long next) {
        byte[] key() {
            return new ByteSink()
                    .raw(SAMPLE_KEY_PREFIX)
                    .u64(time.toEpochMilli())
                    .toBytes();
        }
    }
}
