package org.onefold.s3.xml;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.ctc.wstx.api.WstxInputProperties;
import com.ctc.wstx.stax.WstxInputFactory;
import java.io.StringReader;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.onefold.s3.error.S3Error;

/** Parses a request's XML, with or without a namespace or a byte-order mark, in any encoding that it declares. */
public final class XmlReader {
    private static final int MAX_DEPTH = 16;
    private static final int MAX_ELEMENTS = 100_000;
    private static final int DECLARATION_BYTES = 128;
    private static final Pattern DECLARED_ENCODING =
            Pattern.compile("^\\s*<\\?xml[^>]*encoding\\s*=\\s*[\"']([^\"']+)");

    /** Some SDKs name the root after its type in AWS's service model, and AWS accepts that. */
    private static final Map<String, String> ROOTS_BY_TYPE = Map.of(
            "CompletedMultipartUpload", "CompleteMultipartUpload",
            "BucketLifecycleConfiguration", "LifecycleConfiguration",
            "ObjectLockRetention", "Retention",
            "ObjectLockLegalHold", "LegalHold");

    private static final XMLInputFactory FACTORY = factory();

    private XmlReader() {}

    private static XMLInputFactory factory() {
        var factory = new WstxInputFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        factory.setProperty(WstxInputProperties.P_ALLOW_XML11_ESCAPED_CHARS_IN_XML10, true);
        factory.setProperty(WstxInputProperties.P_MAX_ELEMENT_DEPTH, MAX_DEPTH);
        factory.setProperty(WstxInputProperties.P_MAX_ELEMENT_COUNT, MAX_ELEMENTS);
        factory.setProperty("com.ctc.wstx.lazyParsing", false);
        return factory;
    }

    /** The root element, which must have the given name. */
    public static XmlElement parse(byte[] document, String root) {
        try {
            XMLStreamReader reader = FACTORY.createXMLStreamReader(new StringReader(withReferences(decode(document))));
            List<XmlElement> top = content(reader, "").children();
            String name = top.size() == 1 ? top.get(0).name() : "";
            if (!ROOTS_BY_TYPE.getOrDefault(name, name).equals(root)) {
                throw S3Error.MALFORMED_XML.because("The root element must be " + root + ".");
            }
            return top.get(0);
        } catch (XMLStreamException | CharacterCodingException | IllegalArgumentException e) {
            throw S3Error.MALFORMED_XML.because("The XML is not well-formed: " + e.getMessage());
        }
    }

    private static XmlElement content(XMLStreamReader reader, String name) throws XMLStreamException {
        var text = new StringBuilder();
        List<XmlElement> children = new ArrayList<>();
        while (true) {
            switch (reader.next()) {
                case XMLStreamConstants.START_ELEMENT -> children.add(content(reader, reader.getLocalName()));
                case XMLStreamConstants.CHARACTERS, XMLStreamConstants.CDATA -> text.append(reader.getText());
                case XMLStreamConstants.DTD -> throw S3Error.MALFORMED_XML.because("A DOCTYPE is not allowed.");
                case XMLStreamConstants.END_ELEMENT, XMLStreamConstants.END_DOCUMENT -> {
                    return new XmlElement(name, text.toString(), List.copyOf(children));
                }
                default -> {}
            }
        }
    }

    private static String decode(byte[] document) throws CharacterCodingException {
        String start = new String(document, 0, Math.min(document.length, DECLARATION_BYTES), ISO_8859_1);
        Matcher declared = DECLARED_ENCODING.matcher(start);
        Charset charset = UTF_8;
        if (start.startsWith("\u00FF\u00FE") || start.startsWith("<\0")) {
            charset = StandardCharsets.UTF_16LE;
        } else if (start.startsWith("\u00FE\u00FF") || start.startsWith("\0<")) {
            charset = StandardCharsets.UTF_16BE;
        } else if (declared.find() && !declared.group(1).regionMatches(true, 0, "UTF", 0, 3)) {
            charset = Charset.forName(declared.group(1));
        }
        String text = charset.newDecoder().decode(ByteBuffer.wrap(document)).toString();
        return (text.startsWith("\uFEFF") ? text.substring(1) : text).stripLeading();
    }

    /**
     * Replaces control characters with character references. SDKs send them unescaped in keys, which no XML parser
     * accepts. A document with CDATA is left unchanged, because a reference would not be decoded there.
     */
    private static String withReferences(String text) {
        if (text.chars().noneMatch(XmlReader::isControl) || text.contains("<![CDATA[")) {
            return text;
        }
        var out = new StringBuilder(text.length());
        text.chars().forEach(next -> out.append(isControl(next) ? "&#" + next + ";" : (char) next));
        return out.toString();
    }

    private static boolean isControl(int character) {
        return character < ' ' && character != '\t' && character != '\n' && character != '\r';
    }

    /** Whether XML can represent the character only as a character reference. */
    static boolean needsReference(char character) {
        return isControl(character) || character >= '\uFFFE';
    }
}
