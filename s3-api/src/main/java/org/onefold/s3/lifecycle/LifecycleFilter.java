package org.onefold.s3.lifecycle;

import static java.util.Objects.requireNonNullElse;

import org.onefold.s3.error.S3Error;
import org.onefold.s3.http.HeaderValues;
import org.onefold.s3.model.ObjectKey;
import org.onefold.s3.model.Tags;
import org.onefold.s3.store.Version;
import org.onefold.s3.xml.TagsXml;
import org.onefold.s3.xml.XmlElement;

/** Selects the objects that a lifecycle rule applies to. All criteria must match. The size bounds are exclusive. */
record LifecycleFilter(String prefix, Tags tags, long largerThan, long smallerThan) {
    private static final String LARGER = "ObjectSizeGreaterThan";
    private static final String SMALLER = "ObjectSizeLessThan";

    /** Rejects anything ambiguous, because a filter misread as empty would expire the whole bucket. */
    static LifecycleFilter of(XmlElement rule) {
        if (rule.has("Filter") == rule.has("Prefix")) {
            throw S3Error.MALFORMED_XML.because("A rule must have either a Filter, which may be empty, or a Prefix.");
        } else if (rule.has("Prefix")) {
            return new LifecycleFilter(rule.require("Prefix").leafText(), Tags.NONE, -1, Long.MAX_VALUE);
        }
        XmlElement filter = rule.require("Filter");
        if (filter.children().size() > 1) {
            throw S3Error.MALFORMED_XML.because(
                    "A Filter may have only one criterion. Combine several in an And element.");
        }
        XmlElement parts = requireNonNullElse(filter.find("And"), filter).allowOnly("Prefix", "Tag", LARGER, SMALLER);
        var result = new LifecycleFilter(
                parts.has("Prefix") ? parts.require("Prefix").leafText() : "",
                Tags.of(TagsXml.pairsIn(parts)),
                parts.has(LARGER)
                        ? HeaderValues.parseCount(LARGER, parts.require(LARGER).leafText())
                        : -1,
                parts.has(SMALLER)
                        ? HeaderValues.parseCount(
                                SMALLER, parts.require(SMALLER).leafText())
                        : Long.MAX_VALUE);
        if (result.smallerThan <= result.largerThan) {
            throw S3Error.INVALID_ARGUMENT.because(SMALLER + " must be more than " + LARGER + ".");
        }
        return result;
    }

    boolean isByPrefixAlone() {
        return equals(new LifecycleFilter(prefix, Tags.NONE, -1, Long.MAX_VALUE));
    }

    /** A delete marker is treated as having no tags and a size of 0. */
    boolean matches(ObjectKey key, Version version) {
        long size = version.length();
        Tags own = version.isDeleteMarker()
                ? Tags.NONE
                : version.object().attributes().tags();
        return key.text().startsWith(prefix)
                && size > largerThan
                && size < smallerThan
                && own.pairs().entrySet().containsAll(tags.pairs().entrySet());
    }
}
