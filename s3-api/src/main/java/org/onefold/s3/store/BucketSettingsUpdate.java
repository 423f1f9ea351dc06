package org.onefold.s3.store;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.Domain;
import org.onefold.engine.catalog.CatalogWriter;
import org.onefold.s3.error.S3Error;
import org.onefold.s3.model.DedupMode;

/**
 * A change to a bucket's settings. A null value leaves that setting unchanged.
 *
 * @param quotaBytes empty to remove the quota
 */
public record BucketSettingsUpdate(
        @Nullable String domain,
        @Nullable DedupMode dedup,
        @Nullable OptionalLong quotaBytes) {
    private static final byte[] LAST_DOMAIN = "last domain".getBytes(US_ASCII);

    public BucketSettingsUpdate {
        if (domain != null && !AccessKeyStore.NAME.matcher(domain).matches()) {
            throw S3Error.INVALID_ARGUMENT.because("A domain name must have 1 to 64 " + AccessKeyStore.NAME_CHARACTERS);
        } else if (quotaBytes != null && quotaBytes.orElse(0) < 0) {
            throw S3Error.INVALID_ARGUMENT.because("A quota must be 0 bytes or more.");
        }
    }

    /** The settings of a new bucket. */
    static BucketSettings defaults(CatalogWriter writer, String owner) {
        return new BucketSettings(owner, domainNamed(writer, owner), DedupMode.INLINE, null);
    }

    BucketSettings applyTo(BucketSettings old, CatalogWriter writer) {
        Long quota = old.quotaBytes();
        if (quotaBytes != null) {
            quota = quotaBytes.isPresent() ? Long.valueOf(quotaBytes.getAsLong()) : null;
        }
        return new BucketSettings(
                requireNonNullElse(domain, old.domainName()),
                domain == null ? old.domain() : domainNamed(writer, domain),
                requireNonNullElse(dedup, old.dedup()),
                quota);
    }

    /** Finds or creates a domain. A name keeps its number permanently, because stored segments record the number. */
    private static Domain domainNamed(CatalogWriter writer, String name) {
        byte[] key = name.getBytes(UTF_8);
        long number = S3Tables.count(writer, S3Tables.DOMAINS, key);
        return new Domain(
                number > 0
                        ? number
                        : S3Tables.add(
                                writer,
                                S3Tables.DOMAINS,
                                key,
                                S3Tables.add(writer, S3Tables.COUNTERS, LAST_DOMAIN, 1)));
    }
}
