package org.onefold.it.rig;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** An unprocessed response. Header names are case-insensitive. */
public record RawResponse(int status, Map<String, String> headers, byte[] body) {
    public String header(String name) {
        return headers.get(name);
    }

    public String text() {
        return new String(body, UTF_8);
    }

    /** The text of each element of this name, with quotes and ampersands unescaped. */
    public List<String> all(String element) {
        return Pattern.compile("<" + element + ">([^<]*)</")
                .matcher(text())
                .results()
                .map(match -> match.group(1).replace("&quot;", "\"").replace("&amp;", "&"))
                .toList();
    }

    public String one(String element) {
        assertThat(all(element)).as("%s in %s", element, text()).hasSize(1);
        return all(element).get(0);
    }

    /** Asserts the status. */
    public RawResponse expect(int expected) {
        if (status == 503 && expected != 503) {
            throw new Unavailable(text());
        }
        assertThat(status).as(() -> "the status of " + text()).isEqualTo(expected);
        return this;
    }

    /** Asserts the status and the S3 error code. */
    public RawResponse expect(int expected, String code) {
        assertThat(expect(expected).one("Code")).as(this::text).isEqualTo(code);
        return this;
    }

    /** Thrown for an unexpected 503, which asks the client to retry. */
    public static final class Unavailable extends AssertionError {
        private static final long serialVersionUID = 1L;

        Unavailable(String response) {
            super("the server responded with 503: " + response);
        }
    }
}
