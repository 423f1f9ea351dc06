package org.onefold.s3.store;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.Engine;
import org.onefold.engine.catalog.CatalogWriter;

/** Stores each bucket's documents, and caches their parsed form, because some are needed for every request. */
public final class BucketDocumentStore {
    private static final int MAX_CACHED_TEXT_BYTES = 2 << 20;
    private static final int ENTRY_BYTES = 32;

    private final Engine engine;
    private final Cache<CacheKey, ParsedDocument> cache = Caffeine.newBuilder()
            .executor(Runnable::run)
            .maximumWeight(MAX_CACHED_TEXT_BYTES)
            .<CacheKey, ParsedDocument>weigher((key, parsed) -> ENTRY_BYTES + parsed.textBytes)
            .build();

    BucketDocumentStore(Engine engine) {
        this.engine = engine;
    }

    public Optional<byte[]> text(Bucket bucket, BucketDocument kind) {
        return engine.read(snapshot -> {
            Buckets.current(snapshot.catalog(), bucket);
            return Optional.ofNullable(snapshot.catalog().get(S3Tables.DOCUMENTS, kind.row(bucket)));
        });
    }

    /**
     * Returns the parsed document, which is at least as recent as {@code bucket}. The result is cached, so
     * {@code parser} must return an immutable value.
     */
    public <T> Optional<T> parsed(Bucket bucket, BucketDocument kind, Class<T> type, Function<byte[], T> parser) {
        if (bucket.revision() == 0) {
            return Optional.empty();
        }
        ParsedDocument document = cache.get(
                new CacheKey(bucket.number(), bucket.revision(), kind),
                key -> text(bucket, kind)
                        .map(text -> new ParsedDocument(parser.apply(text), text.length))
                        .orElse(new ParsedDocument(null, 0)));
        return Optional.ofNullable(document.value).map(type::cast);
    }

    /** Replaces a document, which the caller must have validated. A null {@code text} deletes it. */
    public void put(Bucket bucket, BucketDocument kind, byte @Nullable [] text) {
        replace(bucket, Set.of(kind), text == null ? Map.of() : Map.of(kind, text));
    }

    /** Replaces documents in one transaction. Any of the {@code kinds} without an entry in {@code texts} is deleted. */
    public void replace(Bucket bucket, Set<BucketDocument> kinds, Map<BucketDocument, byte[]> texts) {
        engine.commit(transaction -> {
            CatalogWriter writer = transaction.catalog();
            kinds.forEach(kind -> writer.delete(S3Tables.DOCUMENTS, kind.row(bucket)));
            texts.forEach((kind, text) -> writer.put(S3Tables.DOCUMENTS, kind.row(bucket), text));
            return Buckets.put(writer, Buckets.current(writer, bucket).withNextRevision());
        });
    }

    private record CacheKey(long bucket, long revision, BucketDocument kind) {}

    private record ParsedDocument(@Nullable Object value, int textBytes) {}
}
