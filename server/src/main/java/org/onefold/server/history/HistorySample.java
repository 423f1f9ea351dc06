package org.onefold.server.history;

import java.time.Instant;
import java.util.stream.LongStream;
import org.onefold.engine.bytes.ByteSink;
import org.onefold.engine.bytes.ByteSource;

/**
 * The store's figures and traffic at one moment.
 *
 * @param time in whole seconds
 * @param receivedBytes cumulative, like {@code sentBytes}, so that dropping a sample loses no traffic
 */
public record HistorySample(
        Instant time,
        long objects,
        long logicalBytes,
        long uniqueBytes,
        long storedBytes,
        long receivedBytes,
        long sentBytes) {

    static HistorySample decode(byte[] key, byte[] value) {
        var source = new ByteSource("a sample of the history", value);
        return new HistorySample(
                Instant.ofEpochSecond(new ByteSource("a sample's time", key).u64()),
                source.varint(),
                source.varint(),
                source.varint(),
                source.varint(),
                source.varint(),
                source.varint());
    }

    byte[] key() {
        return new ByteSink().u64(time.getEpochSecond()).toBytes();
    }

    byte[] encode() {
        var sink = new ByteSink();
        LongStream.of(objects, logicalBytes, uniqueBytes, storedBytes, receivedBytes, sentBytes)
                .forEach(sink::varint);
        return sink.toBytes();
    }

    /** Returns a sample with the same figures, and another time and traffic. */
    HistorySample withTimeAndTraffic(Instant otherTime, long received, long sent) {
        return new HistorySample(otherTime, objects, logicalBytes, uniqueBytes, storedBytes, received, sent);
    }

    boolean hasSameFigures(HistorySample other) {
        return objects == other.objects
                && logicalBytes == other.logicalBytes
                && uniqueBytes == other.uniqueBytes
                && storedBytes == other.storedBytes;
    }

    boolean hasSameTraffic(HistorySample other) {
        return receivedBytes == other.receivedBytes && sentBytes == other.sentBytes;
    }
}
