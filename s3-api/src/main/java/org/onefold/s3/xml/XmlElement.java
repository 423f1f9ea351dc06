package org.onefold.s3.xml;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.onefold.s3.error.S3Error;

/**
 * An element of a request's XML, without its namespace and attributes. A missing or duplicate child is reported as
 * {@code MalformedXML}.
 *
 * @param text exactly as sent, because white space may be part of a key
 */
public record XmlElement(String name, String text, List<XmlElement> children) {
    public List<XmlElement> all(String child) {
        return children.stream().filter(element -> element.name.equals(child)).toList();
    }

    public @Nullable XmlElement find(String child) {
        XmlElement found = null;
        for (XmlElement element : children) {
            if (element.name.equals(child)) {
                if (found != null) {
                    throw S3Error.MALFORMED_XML.because(name + " has more than one " + child + ".");
                }
                found = element;
            }
        }
        return found;
    }

    public XmlElement require(String child) {
        XmlElement found = find(child);
        if (found == null) {
            throw S3Error.MALFORMED_XML.because(name + " lacks " + child + ".");
        }
        return found;
    }

    /** A child's text without the white space around it; null if there is no such child. */
    public @Nullable String value(String child) {
        XmlElement found = find(child);
        return found == null ? null : found.text.strip();
    }

    /** Returns the text exactly as sent. Throws if the element has children. */
    public String leafText() {
        if (!children.isEmpty()) {
            throw S3Error.MALFORMED_XML.because(name + " must contain text, not elements.");
        }
        return text;
    }

    public boolean has(String child) {
        return find(child) != null;
    }

    /** Rejects text, and children other than {@code names}, so that an unknown setting is never silently ignored. */
    public XmlElement allowOnly(String... names) {
        for (XmlElement child : children) {
            if (!List.of(names).contains(child.name)) {
                throw S3Error.MALFORMED_XML.because(name + " must not contain " + child.name + ".");
            }
        }
        if (!text.isBlank()) {
            throw S3Error.MALFORMED_XML.because(name + " must contain elements, not text.");
        }
        return this;
    }

    /** Returns true if the child's text is {@code yes} and false if it is {@code no}. Throws otherwise. */
    public boolean choice(String child, String yes, String no) {
        String value = require(child).text.strip();
        if (!value.equals(yes) && !value.equals(no)) {
            throw S3Error.MALFORMED_XML.because(child + " must be " + yes + " or " + no + ".");
        }
        return value.equals(yes);
    }

    public int integer(String child) {
        try {
            return Integer.parseInt(require(child).text.strip());
        } catch (NumberFormatException e) {
            throw S3Error.MALFORMED_XML.because(child + " must be a whole number.");
        }
    }

    /** Parses a boolean child. Returns false if the child is absent. */
    public boolean flag(String child) {
        String value = requireNonNullElse(value(child), "false").toLowerCase(Locale.ROOT);
        return switch (value) {
            case "true", "1" -> true;
            case "false", "0" -> false;
            default -> throw S3Error.MALFORMED_XML.because(child + " must be true or false.");
        };
    }
}
