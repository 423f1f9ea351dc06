package org.onefold.engine.compress;

import com.github.luben.zstd.Zstd;
import com.github.luben.zstd.ZstdCompressCtx;
import com.github.luben.zstd.ZstdDecompressCtx;
import com.github.luben.zstd.ZstdException;
import org.onefold.engine.binary.Slice;
import org.onefold.engine.fault.DamagedException;
import org.onefold.engine.memory.Pool;

/** Makes and reads zstd frames whose content size is recorded elsewhere. Thread-safe. */
public final class Compression implements AutoCloseable {
    private static final int LEVEL = 3;
    private static final int MOST_CONTEXTS = 2 * Runtime.getRuntime().availableProcessors();

    private final Pool<ZstdCompressCtx> compressors = new Pool<>(
            MOST_CONTEXTS, () -> new ZstdCompressCtx().setLevel(LEVEL).setContentSize(false));
    private final Pool<ZstdDecompressCtx> decompressors = new Pool<>(MOST_CONTEXTS, ZstdDecompressCtx::new);

    public Slice compress(Slice content) {
        byte[] frame = new byte[(int) Zstd.compressBound(content.length())];
        int length = compressors.use(context ->
                context.compressByteArray(frame, 0, frame.length, content.array(), content.offset(), content.length()));
        return new Slice(frame, 0, length);
    }

    /**
     * Decodes a frame of exactly {@code length} bytes.
     *
     * @throws DamagedException if it is anything else
     */
    public byte[] decompress(String what, Slice frame, int length) {
        byte[] content = new byte[length];
        try {
            int decoded = decompressors.use(context ->
                    context.decompressByteArray(content, 0, length, frame.array(), frame.offset(), frame.length()));
            if (decoded != length) {
                throw new DamagedException(what, "it decodes to " + decoded + " bytes, not " + length);
            }
            return content;
        } catch (ZstdException e) {
            throw new DamagedException(what, "zstd says: " + e.getMessage());
        }
    }

    @Override
    public void close() {
        compressors.drain(ZstdCompressCtx::close);
        decompressors.drain(ZstdDecompressCtx::close);
    }
}
