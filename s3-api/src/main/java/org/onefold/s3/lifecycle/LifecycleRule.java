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
 * One lifecycle rule. A number of days is 0 where the rule does not act.
 *
 * @param days after which the latest version expires
 * @param date from which it does
 * @param loneMarkers whether a delete marker with nothing behind it is removed at once
 * @param oldDays after its replacement, when a version is removed
 * @param oldKept how many of a key's replaced objects stay whatever their age
 * @param uploadDays after which an unfinished upload is aborted
 */
record LifecycleRule(
        String id,
        boolean enabled,
        LifecycleFilter filter,
        int days,
        @Nullable Instant date,
        boolean loneMarkers,
        int oldDays,
        int oldKept,
        int uploadDays) {
    private static final int MAX_ID_CHARACTERS = 255;
    private static final int MAX_KEPT = 100;
    private static final int MAX_DAYS = 1_000_000;
    private static final String EXPIRATION = "Expiration";
    private static final String OLD = "NoncurrentVersionExpiration";
    private static final String KEPT = "NewerNoncurrentVersions";
    private static final String ABORT = "AbortIncompleteMultipartUpload";
    private static final String MARKERS = "ExpiredObjectDeleteMarker";

    LifecycleRule {
        if (id.length() > MAX_ID_CHARACTERS) {
            throw S3Error.INVALID_ARGUMENT.because("A rule's ID has at most " + MAX_ID_CHARACTERS + " characters.");
        } else if ((loneMarkers || uploadDays > 0) && !filter.isByPrefixAlone()) {
            throw S3Error.INVALID_REQUEST.because(MARKERS + " and " + ABORT + " can be filtered by a prefix only.");
        }
    }

    static LifecycleRule of(XmlElement rule) {
        rule.all("Transition").forEach(LifecycleRule::date);
        if (!rule.all("Transition").isEmpty()
                || !rule.all("NoncurrentVersionTransition").isEmpty()) {
            throw S3Error.NOT_IMPLEMENTED.because("Transitions are not implemented: this store has one storage class.");
        }
        rule.only("ID", "Status", "Filter", "Prefix", EXPIRATION, OLD, ABORT);
        if (Stream.of(EXPIRATION, OLD, ABORT).noneMatch(rule::has)) {
            throw S3Error.INVALID_REQUEST.because("A rule needs at least one action.");
        }
        XmlElement expiration = requireNonNullElse(rule.find(EXPIRATION), new XmlElement(EXPIRATION, "", List.of()))
                .only("Days", "Date", MARKERS);
        boolean loneMarkers = expiration.flag(MARKERS);
        if (Stream.of(expiration.has("Days"), expiration.has("Date"), loneMarkers)
                                .filter(given -> given)
                                .count()
                        > 1
                || (rule.has(EXPIRATION) && expiration.children().isEmpty())) {
            throw S3Error.MALFORMED_XML.because("An Expiration has one of Days, Date and " + MARKERS + ".");
        }
        XmlElement old = rule.find(OLD);
        return new LifecycleRule(
                rule.require("ID").leaf(),
                rule.choice("Status", "Enabled", "Disabled"),
                LifecycleFilter.of(rule),
                expiration.has("Days") ? positive(expiration, "Days", MAX_DAYS) : 0,
                date(expiration),
                loneMarkers,
                old == null ? 0 : positive(old.only("NoncurrentDays", KEPT), "NoncurrentDays", MAX_DAYS),
                old == null || !old.has(KEPT) ? 0 : positive(old, KEPT, MAX_KEPT),
                rule.has(ABORT) ? positive(rule.require(ABORT), "DaysAfterInitiation", MAX_DAYS) : 0);
    }

    private static int positive(XmlElement parent, String child, int max) {
        int value = parent.integer(child);
        if (value < 1 || value > max) {
            throw S3Error.INVALID_ARGUMENT.because(child + " is 1 to " + max + ".");
        }
        return value;
    }

    private static @Nullable Instant date(XmlElement action) {
        Instant date = HeaderValues.time(action.value("Date"));
        if (action.has("Date") && (date == null || !date.equals(date.truncatedTo(ChronoUnit.DAYS)))) {
            throw S3Error.INVALID_ARGUMENT.because("A Date is a midnight in UTC, in ISO 8601.");
        }
        return date;
    }

    /** When a latest version expires by its age or the date; null if never. */
    @Nullable
    Instant expiry(ObjectKey key, Version version) {
        return !filter.matches(key, version) ? null : days > 0 ? after(version.lastModified(), days) : date;
    }

    @Nullable
    Instant abortion(ObjectKey key, UploadId upload) {
        return uploadDays > 0 && key.text().startsWith(filter.prefix()) ? after(upload.started(), uploadDays) : null;
    }

    boolean isDue(VersionPosition versionPosition, Instant now) {
        Version version = versionPosition.version();
        Instant replaced = version.replaced();
        if (!filter.matches(versionPosition.key(), version)) {
            return false;
        } else if (replaced != null) {
            return oldDays > 0
                    && !now.isBefore(after(replaced, oldDays))
                    && (oldKept == 0 || versionPosition.isBehind(oldKept));
        }
        Instant expiry = expiry(versionPosition.key(), version);
        boolean expired = expiry != null && !now.isBefore(expiry);
        return version.isMarker() ? (expired || loneMarkers) && versionPosition.isLoneMarker() : expired;
    }

    /** As AWS counts: the first midnight in UTC after so many whole days have passed. */
    private static Instant after(Instant start, int days) {
        return start.truncatedTo(ChronoUnit.DAYS).plus(Duration.ofDays(days + 1L));
    }
}
