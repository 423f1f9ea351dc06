package org.onefold.s3.xml;

import java.util.List;
import java.util.Map;
import org.onefold.s3.model.Tags;

/** The document that holds the tags of an object or a bucket. */
public final class TagsXml {
    public static final String ROOT = "Tagging";

    private TagsXml() {}

    /** Returns the tags as they were sent, not yet checked against the limits. */
    public static List<Map.Entry<String, String>> pairs(XmlElement tagging) {
        return pairsIn(tagging.require("TagSet"));
    }

    /** The {@code Tag} children of an element. A tag without a {@code Value} has an empty one. */
    public static List<Map.Entry<String, String>> pairsIn(XmlElement parent) {
        return parent.all("Tag").stream()
                .map(tag -> tag.has("Value")
                        ? Map.entry(
                                tag.require("Key").leafText(),
                                tag.require("Value").leafText())
                        : Map.entry(tag.allowOnly("Key").require("Key").leafText(), ""))
                .toList();
    }

    public static XmlWriter of(Tags tags) {
        XmlWriter xml = XmlWriter.document(ROOT).open("TagSet");
        tags.pairs()
                .forEach((key, value) -> xml.open("Tag")
                        .element("Key", key)
                        .element("Value", value)
                        .close());
        return xml;
    }
}
