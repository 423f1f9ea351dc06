package org.onefold.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.onefold.it.rig.RawResponse;
import org.onefold.it.rig.Sdk;

class XmlRequestsIT extends SharedServer {
    private static final String DELETE = "<Delete><Object><Key>k</Key></Object></Delete>";

    @BeforeEach
    void putAnObject() {
        put("k", "text");
    }

    @Test
    void deletingManyTakesACrc32AndCountsAnAbsentKeyAsDeleted() {
        RawResponse response = delete(
                        "<Delete><Object><Key>k</Key></Object><Object><Key>absent</Key></Object></Delete>")
                .expect(200);
        assertThat(response.text()).contains("<Deleted><Key>k</Key></Deleted><Deleted><Key>absent</Key></Deleted>");
        assertThat(keys()).isEmpty();
    }

    @Test
    void aQuietDeleteListsOnlyErrors() {
        put("kept", "text");
        RawResponse response = delete(
                "<Delete><Quiet>true</Quiet><Object><Key>k</Key></Object><Object><Key>kept</Key><ETag>other</ETag></Object></Delete>");
        assertThat(response.one("Key")).isEqualTo("kept");
        assertThat(response.one("Code")).isEqualTo("PreconditionFailed");
        assertThat(keys()).containsExactly("kept");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "\uFEFF" + DELETE,
                "\n <?xml version='1.0'?>\r\n<Delete>\n\t<Object> <Key>k</Key> </Object>\n</Delete>\n",
                "<s:Delete xmlns:s='http://s3.amazonaws.com/doc/2006-03-01/'><s:Object><s:Key>k</s:Key></s:Object></s:Delete>"
            })
    void anyWellFormedSpellingIsAccepted(String xml) {
        delete(xml).expect(200);
        assertThat(keys()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "<!DOCTYPE Delete>" + DELETE,
                DELETE + "<",
                "<Delete/>",
                "",
                "<Delete><Object><Key>k</Key></Object><Object/></Delete>"
            })
    void badXmlChangesNothing(String xml) {
        delete(xml).expect(400, "MalformedXML");
        assertThat(keys()).containsExactly("k");
    }

    @Test
    void aWrongDigestOrTooManyKeysChangeNothing() {
        request("POST", "?delete")
                .body(DELETE)
                .header("x-amz-checksum-crc32", "AAAAAA==")
                .send()
                .expect(400, "BadDigest");
        delete("<Delete>" + "<Object><Key>k</Key></Object>".repeat(1001) + "</Delete>")
                .expect(400, "MalformedXML");
        assertThat(keys()).containsExactly("k");
    }

    @Test
    void aBodyOfUndeclaredLengthIsRead() {
        request("POST", "?delete")
                .body(DELETE)
                .without("content-length")
                .header("transfer-encoding", "chunked")
                .sign()
                .withBody(Integer.toHexString(DELETE.length()) + "\r\n" + DELETE + "\r\n0\r\n\r\n")
                .send()
                .expect(200);
        assertThat(keys()).isEmpty();
    }

    private RawResponse delete(String xml) {
        return request("POST", "?delete")
                .body(xml)
                .header("x-amz-checksum-crc32", Sdk.checksum("CRC32", xml.getBytes(UTF_8)))
                .send();
    }
}
