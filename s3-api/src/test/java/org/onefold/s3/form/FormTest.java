package org.onefold.s3.form;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.onefold.s3.error.ErrorAssertions.assertRefused;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.onefold.s3.error.S3Error;

class FormTest {
    private static final String HEAD = """
            --edge\r
            Content-Disposition: form-data; name="Key"\r
            \r
            in/${filename}\r
            --edge\r
            content-disposition: form-data; filename="a; name=b"; name=file\r
            Content-Type: text/plain\r
            \r
            """;

    @ParameterizedTest
    @ValueSource(ints = {1, 7, 100_000})
    void theFileIsIntactForAnyReadSize(int bytesPerRead) throws IOException {
        String file = "\r\n--edg\r\n-\r".repeat(9000);
        Form form = read(HEAD + file + "\r\n--edge--", bytesPerRead);
        assertThat(form.fields()).isEqualTo(Map.of("key", "in/a; name=b"));
        assertThat(form.file()).hasBinaryContent(file.getBytes(UTF_8));
    }

    @ParameterizedTest
    @ValueSource(strings = {"---\nname: value\n", "one\n--edge\ntwo"})
    void contentThatResemblesADelimiterIsKept(String file) throws IOException {
        assertThat(read(HEAD + file + "\r\n--edge--", 1).file()).hasBinaryContent(file.getBytes(UTF_8));
    }

    @Test
    void aFileThatIsCutShortAndFieldsThatNeverEndAreRefused() {
        assertRefused(
                S3Error.MALFORMED_POST_REQUEST,
                () -> read(HEAD + "half a file\r\n--edg", 9).file().readAllBytes());
        assertRefused(
                S3Error.MAX_POST_PRE_DATA_LENGTH_EXCEEDED, () -> read(HEAD.replace("in/", "x".repeat(30_000)), 999));
    }

    private static Form read(String body, int bytesPerRead) throws IOException {
        return Form.read(
                new ByteArrayInputStream(body.getBytes(UTF_8)) {
                    @Override
                    public synchronized int read(byte[] bytes, int offset, int length) {
                        return super.read(bytes, offset, Math.min(length, bytesPerRead));
                    }
                },
                Form.boundary("multipart/form-data; boundary=\"edge\""));
    }
}
