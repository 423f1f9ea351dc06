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
 * Tells old segments from young ones. Numbers are handed out in order, so now and then it notes the time and the next
 * number. Thread-safe.
 */
final class SegmentAges {
    private static final byte[] NOTES = "age ".getBytes(US_ASCII);
    private static final NumberRow CURSOR = new NumberRow(EngineTables.CURSORS, "recompress".getBytes(US_ASCII), 1);

    /** So a segment may be this share older than asked for before it counts as cold. */
    private static final int NOTES_PER_AGE = 8;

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

    /** The segments below this one have been dealt with. */
    long cursor() {
        return catalog.read(CURSOR::read);
    }

    /** The segments below this one are known to be at least so old. */
    long firstYoungerThan(Duration age) {
        Instant then = clock.instant().minus(age);
        return notes().stream()
                .filter(note -> !note.time.isAfter(then))
                .mapToLong(Note::next)
                .max()
                .orElse(0);
    }

    boolean wantsNote(Duration age) {
        List<Note> notes = notes();
        Note last = notes.isEmpty() ? new Note(Instant.EPOCH, cursor()) : notes.get(notes.size() - 1);
        return numbers.next() > last.next && !clock.instant().isBefore(last.time.plus(age.dividedBy(NOTES_PER_AGE)));
    }

    void note() {
        var note = new Note(clock.instant(), numbers.next());
        committer.commit(writer -> new NumberRow(EngineTables.CURSORS, note.key(), 0).write(writer, note.next));
    }

    /** Moves the cursor, and forgets the notes that it has passed. */
    void advance(long cursor) {
        List<Note> passed = notes().stream().filter(note -> note.next <= cursor).toList();
        committer.commit(writer -> {
            passed.forEach(note -> writer.delete(EngineTables.CURSORS, note.key()));
            return CURSOR.write(writer, cursor);
        });
    }

    private List<Note> notes() {
        return catalog.read(reader -> {
            List<Note> notes = new ArrayList<>();
            reader.scan(
                    EngineTables.CURSORS,
                    NOTES,
                    NOTES,
                    (key, value) -> notes.add(new Note(
                            Instant.ofEpochMilli(ByteBuffer.wrap(key).getLong(NOTES.length)),
                            new ByteSource("a note of the segments' age", value).varint())));
            return notes;
        });
    }

    private record Note(Instant time, long next) {
        byte[] key() {
            return new ByteSink().raw(NOTES).u64(time.toEpochMilli()).toBytes();
        }
    }
}
