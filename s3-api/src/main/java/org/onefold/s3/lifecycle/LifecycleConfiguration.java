package org.onefold.s3.lifecycle;

import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.onefold.s3.error.S3Error;
import org.onefold.s3.model.ObjectKey;
import org.onefold.s3.model.UploadId;
import org.onefold.s3.store.Bucket;
import org.onefold.s3.store.BucketDocument;
import org.onefold.s3.store.S3Store;
import org.onefold.s3.store.Version;
import org.onefold.s3.store.VersionPosition;
import org.onefold.s3.xml.XmlElement;
import org.onefold.s3.xml.XmlReader;
import org.onefold.s3.xml.XmlWriter;

/** The enabled lifecycle rules of one bucket. Immutable. */
public final class LifecycleConfiguration {
    public static final String ROOT = "LifecycleConfiguration";

    private static final int MAX_RULES = 1000;
    private static final LifecycleConfiguration NONE = new LifecycleConfiguration(List.of());

    private final List<LifecycleRule> rules;

    private LifecycleConfiguration(List<LifecycleRule> rules) {
        this.rules = rules;
    }

    public static LifecycleConfiguration of(S3Store store, Bucket bucket) {
        return store.documents()
                .parsed(
                        bucket,
                        BucketDocument.LIFECYCLE,
                        LifecycleConfiguration.class,
                        text -> parse(XmlReader.parse(text, ROOT)))
                .orElse(NONE);
    }

    /**
     * Validates a client's configuration, and returns the document to store, with an ID added to each rule without one.
     */
    public static byte[] validateAndEncode(XmlElement configuration) {
        var named = new XmlElement(
                ROOT,
                "",
                configuration.allowOnly("Rule").children().stream()
                        .map(LifecycleConfiguration::withId)
                        .toList());
        parse(named);
        return XmlWriter.copyOf(named);
    }

    private static XmlElement withId(XmlElement rule) {
        if (!requireNonNullElse(rule.value("ID"), "").isEmpty()) {
            return rule;
        }
        var id = new XmlElement("ID", UUID.randomUUID().toString(), List.of());
        return new XmlElement(
                rule.name(),
                rule.text(),
                Stream.concat(
                                Stream.of(id),
                                rule.children().stream()
                                        .filter(child -> !child.name().equals("ID")))
                        .toList());
    }

    private static LifecycleConfiguration parse(XmlElement configuration) {
        if (configuration.children().isEmpty() || configuration.children().size() > MAX_RULES) {
            throw S3Error.MALFORMED_XML.because("A lifecycle configuration must have 1 to " + MAX_RULES + " rules.");
        }
        List<LifecycleRule> rules =
                configuration.children().stream().map(LifecycleRule::of).toList();
        if (rules.stream().map(LifecycleRule::id).distinct().count() < rules.size()) {
            throw S3Error.INVALID_ARGUMENT.because("Two rules have the same ID.");
        }
        return new LifecycleConfiguration(
                rules.stream().filter(LifecycleRule::enabled).toList());
    }

    /** When the version expires; empty if it is not the latest version or no rule expires it. */
    public Optional<Deadline> expirationDeadline(ObjectKey key, Version version) {
        return earliest(rule -> version.isLatest() ? rule.expirationTime(key, version) : null);
    }

    public Optional<Deadline> abortDeadline(ObjectKey key, UploadId upload) {
        return earliest(rule -> rule.abortTime(key, upload));
    }

    boolean isDue(VersionPosition position, Instant now) {
        return rules.stream().anyMatch(rule -> rule.isDue(position, now));
    }

    /** Key prefixes that cover every version that can expire. No prefix starts with another. */
    List<String> prefixes() {
        List<String> prefixes = new ArrayList<>();
        rules.stream()
                .filter(rule -> rule.days() > 0
                        || rule.date() != null
                        || rule.removesExpiredMarkers()
                        || rule.noncurrentDays() > 0)
                .map(rule -> rule.filter().prefix())
                .sorted()
                .forEachOrdered(prefix -> {
                    if (prefixes.isEmpty() || !prefix.startsWith(prefixes.get(prefixes.size() - 1))) {
                        prefixes.add(prefix);
                    }
                });
        return prefixes;
    }

    boolean isEmpty() {
        return rules.isEmpty();
    }

    private Optional<Deadline> earliest(Function<LifecycleRule, @Nullable Instant> time) {
        return rules.stream()
                .flatMap(
                        rule -> Optional.ofNullable(time.apply(rule)).map(due -> new Deadline(due, rule.id())).stream())
                .min(Comparator.comparing(Deadline::time));
    }

    /** The time at which a rule takes effect, and the rule's ID. */
    public record Deadline(Instant time, String ruleId) {}
}
