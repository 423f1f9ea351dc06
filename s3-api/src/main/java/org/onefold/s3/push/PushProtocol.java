package org.onefold.s3.push;

import com.github.luben.zstd.ZstdException;
import java.time.DateTimeException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.onefold.engine.bytes.ByteSink;
import org.onefold.engine.bytes.ByteSource;
import org.onefold.engine.fault.DamagedException;
import org.onefold.engine.segment.SegmentSize;
import org.onefold.s3.error.S3Error;
import org.onefold.s3.model.S3Limits;

/** The names and limits of the push protocol, which client and server share. */
public final class PushProtocol {
    /** The first byte of every message except a recipe step. */
    public static final int VERSION = 1;

    public static final String OFFER = "onefold-offer";
    public static final String RECIPE = "onefold-recipe";
    public static final String OUTLINE = "onefold-outline";
    public static final String INVENTORY = "onefold-inventory";
    public static final String MARKER = "onefold-marker";

    /**
     * A token that the client chooses, under which the server caches the segments that the client may read, so that it
     * scans the bucket only once.
     */
    public static final String VIEW_HEADER = "x-amz-onefold-view";

    /** The length of the object that a recipe produces. */
    public static final String LENGTH_HEADER = "x-amz-onefold-length";

    /** The {@code ReplicaIdentity} that the new version must keep. */
    public static final String VERSION_HEADER = "x-amz-onefold-version";

    /** The mean size of the small ranges into which differing segments are split, to find the bytes that they share. */
    public static final SegmentSize BASE_RANGE_SIZE = new SegmentSize(SegmentSize.MIN_MEAN_BYTES);

    private static final int SEGMENTS_PER_BATCH = 1024;
    private static final int MAX_BATCH_BYTES = 256 << 20;

    /** The maximum number of segments in one offer or outline. A segment is at least a quarter of the mean size. */
    public static final int MAX_SEGMENTS = 4 * SEGMENTS_PER_BATCH + 1;

    private PushProtocol() {}

    /** The maximum number of object bytes that one offer or outline covers. */
    public static int batchBytes(SegmentSize size) {
        return Math.min(MAX_BATCH_BYTES, SEGMENTS_PER_BATCH * size.meanBytes());
    }

    static ByteSink begin() {
        return new ByteSink().u8(VERSION);
    }

    /** Parses a whole message. A failure is reported as an invalid request, because the peer is at fault. */
    static <T> T parse(String what, byte[] message, Function<ByteSource, T> parser) {
        return parseStep(what, message, source -> {
            int version = source.u8();
            if (version != VERSION) {
                throw S3Error.NOT_IMPLEMENTED.because("The " + what + " has protocol version " + version
                        + ", but the supported version is " + VERSION + ".");
            }
            return parser.apply(source);
        });
    }

    static <T> T parseStep(String what, byte[] message, Function<ByteSource, T> parser) {
        try {
            var source = new ByteSource(what, message);
            T parsed = parser.apply(source);
            if (source.remaining() == 0) {
                return parsed;
            }
        } catch (DamagedException | IllegalArgumentException | DateTimeException | ZstdException e) {
            // Fall through to the same error as for trailing bytes.
        }
        throw S3Error.INVALID_REQUEST.because("The " + what + " is malformed.");
    }

    static <T> List<T> readList(ByteSource source, int max, Function<ByteSource, T> element) {
        List<T> list = new ArrayList<>();
        for (int count = source.count(max); count > 0; count--) {
            list.add(element.apply(source));
        }
        return list;
    }

    static <T> ByteSink writeList(ByteSink sink, List<T> list, BiConsumer<T, ByteSink> element) {
        sink.varint(list.size());
        list.forEach(each -> element.accept(each, sink));
        return sink;
    }

    /** Reads a varint offset or length, and checks its range. */
    static long readLength(ByteSource source) {
        long bytes = source.varint();
        if (bytes < 0 || bytes > S3Limits.MAX_OBJECT_BYTES) {
            throw source.damaged("a length is out of range");
        }
        return bytes;
    }
}
