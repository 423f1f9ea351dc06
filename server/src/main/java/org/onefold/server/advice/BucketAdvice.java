package org.onefold.server.advice;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import org.onefold.engine.fault.DamagedException;
import org.onefold.s3.error.S3Exception;
import org.onefold.s3.model.ByteRange;
import org.onefold.s3.model.ObjectKey;
import org.onefold.s3.model.S3Limits;
import org.onefold.s3.store.Bucket;
import org.onefold.s3.store.ListQuery;
import org.onefold.s3.store.ObjectAddress;
import org.onefold.s3.store.OpenObject;
import org.onefold.s3.store.S3Store;
import org.onefold.s3.store.Version;
import org.onefold.s3.store.VersionSelector;

/**
 * Explains why a bucket may deduplicate poorly, based on a sample: the largest objects in the first page of its
 * listing.
 *
 * @param objects the number of sampled objects
 * @param bytes the total length of the sampled objects
 * @param findings sorted by bytes, the largest first
 */
public record BucketAdvice(int objects, long bytes, List<BucketAdvice.Finding> findings) {
    private static final int MAX_OBJECTS = 16;

    /** Examines up to 16 objects that are {@code readable}, reading two short ranges of each. */
    public static BucketAdvice of(S3Store store, Bucket bucket, BiPredicate<ObjectKey, Version> readable) {
        Map<String, Long> lengths = new TreeMap<>();
        store.reads()
                .list(bucket, new ListQuery("", "", "", S3Limits.MAX_ENTRIES))
                .forEachValue((key, version) -> {
                    if (readable.test(new ObjectKey(key), version)) {
                        lengths.put(key, version.length());
                    }
                });
        List<Map.Entry<String, Long>> largest = lengths.entrySet().stream()
                .sorted(Map.Entry.<String, Long>comparingByValue().reversed())
                .limit(MAX_OBJECTS)
                .toList();
        Map<OpaqueFormat, Finding> findings = new EnumMap<>(OpaqueFormat.class);
        for (Map.Entry<String, Long> object : largest) {
            detectFormat(
                            store,
                            VersionSelector.unguarded(new ObjectAddress(bucket, new ObjectKey(object.getKey())), null))
                    .ifPresent(opaqueFormat -> findings.merge(
                            opaqueFormat,
                            new Finding(opaqueFormat, 1, object.getValue(), object.getKey()),
                            Finding::plus));
        }
        return new BucketAdvice(
                largest.size(),
                largest.stream().mapToLong(Map.Entry::getValue).sum(),
                findings.values().stream()
                        .sorted(Comparator.comparingLong(Finding::bytes).reversed())
                        .toList());
    }

    private static Optional<OpaqueFormat> detectFormat(S3Store store, VersionSelector selector) {
        try {
            if (store.reads()
                    .require(selector)
                    .object()
                    .attributes()
                    .encryption()
                    .isSseC()) {
                return Optional.of(OpaqueFormat.ENCRYPTED);
            }
            try (OpenObject object = store.reads().open(selector, false, null)) {
                long length = object.body().length();
                long sampleBytes = Math.min(length, OpaqueFormat.SAMPLE_BYTES);
                return OpaqueFormat.of(
                        read(object, 0, sampleBytes), read(object, (length - sampleBytes) / 2, sampleBytes));
            }
        } catch (S3Exception | DamagedException | IOException e) {
            // The object has changed since the listing, or it is damaged, which the engine has already logged and
            // counted.
            return Optional.empty();
        }
    }

    private static byte[] read(OpenObject object, long offset, long length) throws IOException {
        var sample = new ByteArrayOutputStream();
        object.copyTo(sample, new ByteRange(offset, length));
        return sample.toByteArray();
    }

    /** The sampled objects that have one format. {@code exampleKey} is the largest of them. */
    public record Finding(OpaqueFormat opaqueFormat, int objects, long bytes, String exampleKey) {
        private Finding plus(Finding other) {
            return new Finding(opaqueFormat, objects + other.objects, bytes + other.bytes, exampleKey);
        }
    }
}
