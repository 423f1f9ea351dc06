package org.onefold.benchmark.speed;

import java.io.IOException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.LongSupplier;
import java.util.zip.CRC32C;
import org.onefold.benchmark.client.Workers;
import org.onefold.engine.bytes.Slice;
import org.onefold.engine.internal.catalog.Descriptor;
import org.onefold.engine.internal.storage.KeyedChecksum;
import org.onefold.engine.segment.Fingerprint;
import org.onefold.engine.segment.SegmentSize;
import org.onefold.engine.segment.Segmenter;

/** Measures the CPU cost of each unavoidable pass over the bytes, in isolation and on one segment. */
final class HashCosts {
    private static final Duration TIME = Duration.ofMillis(300);

    private final byte[] segment = new byte[SegmentSize.DEFAULT.meanBytes()];
    private final Map<String, LongSupplier> passes = new LinkedHashMap<>();

    /** Keeps the JIT compiler from optimizing a pass away. */
    private final LongAdder results = new LongAdder();

    HashCosts() {
        new SplittableRandom().nextBytes(segment);
        var segmenter = new Segmenter(SegmentSize.DEFAULT);
        var check = new KeyedChecksum(Descriptor.random(SegmentSize.DEFAULT, /* encrypted= */ false));
        passes.put("MD5", this::md5);
        passes.put("cutting", () -> segmenter.features(segment).value(0));
        passes.put("SHA-1", () -> Fingerprint.of(Slice.of(segment)).head());
        passes.put("keyed checksum", () -> check.of(Slice.of(segment)));
        passes.put("CRC32C", this::crc);
    }

    void measure(ServerUnderTest server) throws IOException {
        for (Map.Entry<String, LongSupplier> pass : passes.entrySet()) {
            double perSecond =
                    Workers.during(1, TIME, once -> results.add(pass.getValue().getAsLong()));
            server.record(pass.getKey() + " alone, CPU s/GB", 1e9 / (perSecond * segment.length));
        }
    }

    private long md5() {
        try {
            return MessageDigest.getInstance("MD5").digest(segment)[0];
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every JDK has MD5", e);
        }
    }

    private long crc() {
        var crc = new CRC32C();
        crc.update(segment);
        return crc.getValue();
    }
}
