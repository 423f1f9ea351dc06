package org.onefold.engine.internal.codec.compress;

import com.github.luben.zstd.Zstd;
import com.github.luben.zstd.ZstdCompressCtx;
import com.github.luben.zstd.ZstdDecompressCtx;
import com.github.luben.zstd.ZstdException;
import org.onefold.engine.bytes.Slice;
import org.onefold.engine.fault.DamagedException;
import org.onefold.engine.internal.base.ObjectPool;

/** Makes and reads zstd frames whose content size is recorded elsewhere. Thread-safe. */
public final class Compression implements AutoCloseable {
    private static final int LEVEL = 3;

    /** Higher levels save little more on a segment, at a fraction of the speed. */
    private static final int HIGH_LEVEL = 12;

    private static final int MAX_CONTEXTS = 2 * Runtime.getRuntime().availableProcessors();

    private final ObjectPool<ZstdCompressCtx> compressors =
            new ObjectPool<>(MAX_CONTEXTS, () -> configure(new ZstdCompressCtx()));
    private final ObjectPool<ZstdDecompressCtx> decompressors = new ObjectPool<>(MAX_CONTEXTS, ZstdDecompressCtx::new);

    public Slice compress(Slice content) {
        return compressors.use(context -> compress(context, content));
    }

    /** Compresses at a higher level, which takes about ten times as long. The smaller frame decodes just as fast. */
    public Slice compressHigh(Slice content) {
        try (var context = new ZstdCompressCtx()) {
            return compress(configure(context).setLevel(HIGH_LEVEL), content);
        }
    }

    /** Compresses into a frame that may refer to the bytes of {@code dictionary}. */
    public Slice compress(Slice content, byte[] dictionary) {
        return compressors.use(context -> {
            context.loadDict(asRawContent(dictionary));
            try {
                return compress(context, content);
            } finally {
                context.reset();
                configure(context);
            }
        });
    }

    private static ZstdCompressCtx configure(ZstdCompressCtx context) {
        return context.setLevel(LEVEL).setContentSize(false);
    }

    private static Slice compress(ZstdCompressCtx context, Slice content) {
        byte[] frame = new byte[(int) Zstd.compressBound(content.length())];
        return new Slice(
                frame,
                0,
                context.compressByteArray(frame, 0, frame.length, content.array(), content.offset(), content.length()));
    }

    /** zstd treats a dictionary that starts with its magic number as a trained one. Leading zeros prevent that. */
    private static byte[] asRawContent(byte[] dictionary) {
        byte[] padded = new byte[Long.BYTES + dictionary.length];
        System.arraycopy(dictionary, 0, padded, Long.BYTES, dictionary.length);
        return padded;
    }

    /**
     * Decodes a frame of exactly {@code length} bytes.
     *
     * @throws DamagedException if it is anything else
     */
    public byte[] decompress(String what, Slice frame, int length) {
        return decompressors.use(context -> decompress(context, what, frame, length));
    }

    /** Decodes a frame that was made with {@code dictionary}. */
    public byte[] decompress(String what, Slice frame, int length, byte[] dictionary) {
        return decompressors.use(context -> {
            context.loadDict(asRawContent(dictionary));
            try {
                return decompress(context, what, frame, length);
            } finally {
                context.reset();
            }
        });
    }

    private static byte[] decompress(ZstdDecompressCtx context, String what, Slice frame, int length) {
        byte[] content = new byte[length];
        try {
            int decoded =
                    context.decompressByteArray(content, 0, length, frame.array(), frame.offset(), frame.length());
            if (decoded != length) {
                throw new DamagedException(what, "it decodes to " + decoded + " bytes, not " + length);
            }
            return content;
        } catch (ZstdException e) {
            throw new DamagedException(what, "zstd cannot decode it: " + e.getMessage());
        }
    }

    @Override
    public void close() {
        compressors.drain(ZstdCompressCtx::close);
        decompressors.drain(ZstdDecompressCtx::close);
    }
}
