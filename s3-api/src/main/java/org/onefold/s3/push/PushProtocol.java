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

/** The names and limits that both sides go by. */
public final class PushProtocol {
    /** Leads each message that is not a step of a recipe. */
    public static final int VERSION = 1;

    public static final String OFFER = "onefold-offer";
    public static final String RECIPE = "onefold-recipe";
    public static final String OUTLINE = "onefold-outline";
    public static final String INVENTORY = "onefold-inventory";
    public static final String MARKER = "onefold-marker";

    /** A name that the client chooses for what it may read in the bucket, which the server then looks up only once. */
    public static final String VIEW_HEADER = "x-amz-onefold-view";

    /** Of the object that a recipe makes. */
    public static final String LENGTH_HEADER = "x-amz-onefold-length";

    /** The identity that a version is to keep. */
    public static final String VERSION_HEADER = "x-amz-onefold-version";

    /** The mean length of the pieces into which segments are cut again, to find what they have in common. */
    public static final SegmentSize BASE_RANGE_SIZE = new SegmentSize(SegmentSize.MIN_MEAN_BYTES);

    private static final int SEGMENTS_PER_BATCH = 1024;
    private static final int MAX_BATCH_BYTES = 256 << 20;

    /** Of one offer or outline. A segment is at least a quarter of the mean. */
    public static final int MAX_SEGMENTS = 4 * SEGMENTS_PER_BATCH + 1;

    private PushProtocol() {}

    /** How much of an object one offer or outline covers at most. */
    public static int batchBytes(SegmentSize size) {
        return Math.min(MAX_BATCH_BYTES, SEGMENTS_PER_BATCH * size.meanBytes());
    }

    static ByteSink begin() {
        return new ByteSink().u8(VERSION);
    }

    /** Reads a whole message. It is the other side's fault if that fails. */
    static <T> T parse(String what, byte[] message, Function<ByteSource, T> parser) {
        return parseStep(what, message, source -> {
            int version = source.u8();
            if (version != VERSION) {
                throw S3Error.NOT_IMPLEMENTED.because(
                        "The " + what + " is of version " + version + ", and not " + VERSION + ".");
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
            // Refused below, in the same words.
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

    /** A varint that is an offset or a length. */
    static long readLength(ByteSource source) {
        long bytes = source.varint();
        if (bytes < 0 || bytes > S3Limits.MAX_OBJECT_BYTES) {
            throw source.damaged("a length is out of range");
        }
        return bytes;
    }
}
