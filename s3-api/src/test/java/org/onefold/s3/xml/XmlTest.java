package org.onefold.s3.xml;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.onefold.s3.error.ErrorAssertions.assertRefused;

import java.nio.charset.Charset;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.onefold.s3.error.S3Error;

class XmlTest {
    @Test
    void everyCharacterThatIsWrittenIsReadBack() {
        for (int point : IntStream.concat(IntStream.range(1, 0x100), IntStream.of(0x2028, 0xFEFF, 0xFFFD, 0x1F600))
                .toArray()) {
            String text = Character.toString(point) + "]]> ";
            assertThat(XmlReader.parse(
                                    XmlWriter.document("A").element("B", text).finish(), "A")
                            .require("B")
                            .text())
                    .isEqualTo(text);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "ISO-8859-1"})
    void theDeclaredEncodingIsUsed(String encoding) {
        byte[] document =
                ("<?xml version='1.0' encoding='" + encoding + "'?><A>é</A>").getBytes(Charset.forName(encoding));
        assertThat(XmlReader.parse(document, "A").text()).isEqualTo("é");
    }

    @Test
    void textIsJoinedAcrossCommentsAndCdata() {
        assertThat(parse("<A>a<!-- b --><![CDATA[<c>]]>&amp;</A>").text()).isEqualTo("a<c>&");
    }

    @Test
    void rawControlCharactersAreKept() {
        assertThat(parse("<A>\u0001</A>").text()).isEqualTo("\u0001");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                " ",
                "<B/>",
                "<A>",
                "<A/><A/>",
                "<A>&e;</A>",
                "<A>&#0;</A>",
                "<!DOCTYPE A><A/>",
                "<!DOCTYPE A [<!ENTITY e 'x'>]><A>&e;</A>",
                "<?xml version='1.0' encoding='none'?><A/>"
            })
    void badDocumentsAreRefused(String document) {
        assertRefused(S3Error.MALFORMED_XML, () -> parse(document));
    }

    @Test
    void depthAndCountAreBounded() {
        assertRefused(S3Error.MALFORMED_XML, () -> parse("<A>".repeat(20_000) + "</A>".repeat(20_000)));
        assertRefused(S3Error.MALFORMED_XML, () -> parse("<A>" + "<B/>".repeat(200_000) + "</A>"));
    }

    @Test
    void aDuplicateChildIsRefused() {
        assertRefused(S3Error.MALFORMED_XML, () -> parse("<A><B/><B/></A>").require("B"));
    }

    private static XmlElement parse(String document) {
        return XmlReader.parse(document.getBytes(UTF_8), "A");
    }
}
