package org.onefold.s3.lifecycle;

import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.onefold.s3.error.S3Error;
import org.onefold.s3.http.HeaderValues;
import org.onefold.s3.model.ObjectKey;
import org.onefold.s3.model.UploadId;
import org.onefold.s3.store.Version;
import org.onefold.s3.store.VersionPosition;
import org.onefold.s3.xml.XmlElement;

/**
 * One lifecycle rule. A number of days is 0 if the rule has no such action.
 *
 * @param days the age at which the latest version expires
 * @param date the date from which the latest version expires
 * @param removesExpiredMarkers whether a delete marker with no older versions is removed immediately
 * @param noncurrentDays how long after becoming noncurrent a version is removed
 * @param newerNoncurrentVersions how many of a key's newest noncurrent versions are kept regardless of age
 * @param abortUploadDays the age at which an incomplete multipart upload is aborted
 */
record LifecycleRule(
        String id,
        boolean enabled,
        LifecycleFilter filter,
        int days,
        @Nullable Instant date,
        boolean removesExpiredMarkers,
        int noncurrentDays,
        int newerNoncurrentVersions,
        int abortUploadDays) {
    private static final int MAX_ID_CHARACTERS = 255;
    private static final int MAX_NEWER_NONCURRENT = 100;
    private static final int MAX_DAYS = 1_000_000;
    private static final String EXPIRATION = "Expiration";
    private static final String NONCURRENT_EXPIRATION = "NoncurrentVersionExpiration";
    private static final String NEWER_NONCURRENT = "NewerNoncurrentVersions";
    private static final String ABORT = "AbortIncompleteMultipartUpload";
    private static final String EXPIRED_MARKER = "ExpiredObjectDeleteMarker";

    LifecycleRule {
        if (id.length() > MAX_ID_CHARACTERS) {
            throw S3Error.INVALID_ARGUMENT.because(
                    "A rule's ID may have at most " + MAX_ID_CHARACTERS + " characters.");
        } else if ((removesExpiredMarkers || abortUploadDays > 0) && !filter.isByPrefixAlone()) {
            throw S3Error.INVALID_REQUEST.because(
                    EXPIRED_MARKER + " and " + ABORT + " can be filtered by a prefix only.");
        }
    }

    static LifecycleRule of(XmlElement rule) {
        rule.all("Transition").forEach(LifecycleRule::date);
        if (!rule.all("Transition").isEmpty()
                || !rule.all("NoncurrentVersionTransition").isEmpty()) {
            throw S3Error.NOT_IMPLEMENTED.because("Transitions are not implemented: this store has one storage class.");
        }
        rule.allowOnly("ID", "Status", "Filter", "Prefix", EXPIRATION, NONCURRENT_EXPIRATION, ABORT);
        if (Stream.of(EXPIRATION, NONCURRENT_EXPIRATION, ABORT).noneMatch(rule::has)) {
            throw S3Error.INVALID_REQUEST.because("A rule needs at least one action.");
        }
        XmlElement expiration = requireNonNullElse(rule.find(EXPIRATION), new XmlElement(EXPIRATION, "", List.of()))
                .allowOnly("Days", "Date", EXPIRED_MARKER);
        boolean removesExpiredMarkers = expiration.flag(EXPIRED_MARKER);
        if (Stream.of(expiration.has("Days"), expiration.has("Date"), removesExpiredMarkers)
                                .filter(given -> given)
                                .count()
                        > 1
                || (rule.has(EXPIRATION) && expiration.children().isEmpty())) {
            throw S3Error.MALFORMED_XML.because(
                    "An Expiration must have exactly one of Days, Date and " + EXPIRED_MARKER + ".");
        }
        XmlElement noncurrent = rule.find(NONCURRENT_EXPIRATION);
        return new LifecycleRule(
                rule.require("ID").leafText(),
                rule.choice("Status", "Enabled", "Disabled"),
                LifecycleFilter.of(rule),
                expiration.has("Days") ? positive(expiration, "Days", MAX_DAYS) : 0,
                date(expiration),
                removesExpiredMarkers,
                noncurrent == null
                        ? 0
                        : positive(
                                noncurrent.allowOnly("NoncurrentDays", NEWER_NONCURRENT), "NoncurrentDays", MAX_DAYS),
                noncurrent == null || !noncurrent.has(NEWER_NONCURRENT)
                        ? 0
                        : positive(noncurrent, NEWER_NONCURRENT, MAX_NEWER_NONCURRENT),
                rule.has(ABORT) ? positive(rule.require(ABORT), "DaysAfterInitiation", MAX_DAYS) : 0);
    }

    private static int positive(XmlElement parent, String child, int max) {
        int value = parent.integer(child);
        if (value < 1 || value > max) {
            throw S3Error.INVALID_ARGUMENT.because(child + " must be from 1 to " + max + ".");
        }
        return value;
    }

    private static @Nullable Instant date(XmlElement action) {
        Instant date = HeaderValues.parseTime(action.value("Date"));
        if (action.has("Date") && (date == null || !date.equals(date.truncatedTo(ChronoUnit.DAYS)))) {
            throw S3Error.INVALID_ARGUMENT.because("A Date must be at midnight UTC, in ISO 8601.");
        }
        return date;
    }

    /** When a latest version expires by its age or the date; null if never. */
    @Nullable
    Instant expirationTime(ObjectKey key, Version version) {
        return !filter.matches(key, version) ? null : days > 0 ? after(version.lastModified(), days) : date;
    }

    @Nullable
    Instant abortTime(ObjectKey key, UploadId upload) {
        return abortUploadDays > 0 && key.text().startsWith(filter.prefix())
                ? after(upload.initiated(), abortUploadDays)
                : null;
    }

    boolean isDue(VersionPosition position, Instant now) {
        Version version = position.version();
        Instant replaced = version.replaced();
        if (!filter.matches(position.key(), version)) {
            return false;
        } else if (replaced != null) {
            return noncurrentDays > 0
                    && !now.isBefore(after(replaced, noncurrentDays))
                    && (newerNoncurrentVersions == 0 || position.hasNewerNoncurrentVersions(newerNoncurrentVersions));
        }
        Instant expiry = expirationTime(position.key(), version);
        boolean expired = expiry != null && !now.isBefore(expiry);
        return version.isDeleteMarker()
                ? (expired || removesExpiredMarkers) && position.isExpiredDeleteMarker()
                : expired;
    }

    /** The first midnight UTC after {@code days} whole days have passed, which is how AWS counts. */
    private static Instant after(Instant start, int days) {
        return start.truncatedTo(ChronoUnit.DAYS).plus(Duration.ofDays(days + 1L));
    }
}
