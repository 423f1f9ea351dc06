package org.onefold.s3.xml;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Builds a response. Written by hand because keys may hold control characters, which XML libraries refuse. */
public final class XmlWriter {
    private static final String NAMESPACE = "http://s3.amazonaws.com/doc/2006-03-01/";
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern(
                    "uuuu-MM-dd'T'HH:mm:ss.SSS'Z'", Locale.ROOT)
            .withZone(ZoneOffset.UTC);

    private final StringBuilder out = new StringBuilder("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
    private final Deque<String> open = new ArrayDeque<>();

    private XmlWriter() {}

    /** Starts a document in S3's namespace. */
    public static XmlWriter document(String root) {
        return new XmlWriter().open(root, "xmlns=\"" + NAMESPACE + '"');
    }

    /** Starts one of the few documents that have no namespace, such as an error. */
    public static XmlWriter withoutNamespace(String root) {
        return new XmlWriter().open(root);
    }

    /** Serializes a request's document, so that it can be stored and returned later. */
    public static byte[] copyOf(XmlElement root) {
        return document(root.name()).contentOf(root).finish();
    }

    private XmlWriter contentOf(XmlElement element) {
        element.children().forEach(child -> open(child.name()).contentOf(child).close());
        return element.children().isEmpty() ? text(element.text()) : this;
    }

    public XmlWriter open(String name) {
        return open(name, "");
    }

    /** Opens an element with attributes, which are written as they are and must not come from a client. */
    public XmlWriter open(String name, String attributes) {
        out.append('<')
                .append(name)
                .append(attributes.isEmpty() ? "" : " ")
                .append(attributes)
                .append('>');
        open.push(name);
        return this;
    }

    public XmlWriter close() {
        out.append("</").append(open.pop()).append('>');
        return this;
    }

    /** An element that holds one value; nothing if the value is null. */
    public XmlWriter element(String name, @Nullable Object value) {
        return value == null
                ? this
                : open(name)
                        .text(value instanceof Instant time ? TIME.format(time) : value.toString())
                        .close();
    }

    public XmlWriter text(String text) {
        for (int i = 0; i < text.length(); i++) {
            char next = text.charAt(i);
            switch (next) {
                case '&' -> out.append("&amp;");
                case '<' -> out.append("&lt;");
                case '>' -> out.append("&gt;");
                case '"' -> out.append("&quot;");
                default -> {
                    if (XmlReader.needsReference(next) || next == '\r' || next == '\u0085' || next == '\u2028') {
                        out.append("&#x").append(Integer.toHexString(next)).append(';');
                    } else {
                        out.append(next);
                    }
                }
            }
        }
        return this;
    }

    /** Closes all open elements, and returns the document. */
    public byte[] finish() {
        while (!open.isEmpty()) {
            close();
        }
        return out.toString().getBytes(UTF_8);
    }
}
