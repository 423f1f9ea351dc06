package org.onefold.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.concurrent.CyclicBarrier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.onefold.it.rig.RawConnection;
import org.onefold.it.rig.RawResponse;
import org.onefold.it.rig.RequestBytes;
import org.onefold.it.rig.Threads;
import org.onefold.it.rig.Unchecked;

class RangesAndConditionsIT extends SharedServer {
    private final String etag = put("k", "0123456789").header("ETag");

    @ParameterizedTest
    @CsvSource({"2-4, 234, 2-4", "7-, 789, 7-9", "-2, 89, 8-9", "8-99, 89, 8-9", "-99, 0123456789, 0-9"})
    void aRangeIsServed(String range, String text, String served) {
        RawResponse response =
                request("GET", "k").header("range", "bytes=" + range).send().expect(206);
        assertThat(response.text()).isEqualTo(text);
        assertThat(response.header("Content-Range")).isEqualTo("bytes " + served + "/10");
    }

    @Test
    void aRangeBeyondTheEndIsRefused() {
        assertThat(request("GET", "k")
                        .header("range", "bytes=10-")
                        .send()
                        .expect(416, "InvalidRange")
                        .header("Content-Range"))
                .isEqualTo("bytes */10");
    }

    @Test
    void aRangeOfAnObjectThatHasChangedGivesAllOfIt() {
        request("GET", "k")
                .header("range", "bytes=1-2")
                .header("if-range", etag)
                .send()
                .expect(206);
        request("GET", "k")
                .header("range", "bytes=1-2")
                .header("if-range", "\"other\"")
                .send()
                .expect(200);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "if-match|ETAG|200",
                "if-match|\"x\", ETAG|200",
                "if-match|\"x\"|412",
                "if-none-match|ETAG|304",
                "if-none-match|*|304",
                "if-none-match|\"x\"|200",
                "if-modified-since|TIME|304",
                "if-modified-since|Sat, 29 Oct 1994 19:43:31 GMT|200",
                "if-unmodified-since|TIME|200",
                "if-unmodified-since|Sat, 29 Oct 1994 19:43:31 GMT|412",
                "if-unmodified-since|Sun Nov  6 08:49:37 1994|412",
                "if-unmodified-since|nonsense|200"
            })
    void aReadHonoursItsCondition(String header, String value, int status) {
        String sent = value.replace("ETAG", etag).replace("TIME", get("k").header("Last-Modified"));
        request("GET", "k").header(header, sent).send().expect(status);
        request("HEAD", "k").header(header, sent).send().expect(status);
    }

    /** A cache copies these headers onto the entry that it holds. */
    @Test
    void notModifiedDoesNotMisstateTheObject() {
        RawResponse response =
                request("GET", "k").header("if-none-match", etag).send().expect(304);
        assertThat(response.headers())
                .containsEntry("ETag", etag)
                .doesNotContainKey("Content-Type")
                .doesNotContainEntry("Content-Length", "0");
    }

    @Test
    void aWriteOrDeleteHonoursIfMatch() {
        request("PUT", "k").header("if-match", "\"other\"").send().expect(412, "PreconditionFailed");
        request("PUT", "absent").header("if-match", etag).send().expect(404, "NoSuchKey");
        String next = request("PUT", "k")
                .header("if-match", etag)
                .body("new")
                .send()
                .expect(200)
                .header("ETag");
        request("DELETE", "k").header("if-match", etag).send().expect(412, "PreconditionFailed");
        request("DELETE", "k").header("if-match", next).send().expect(204);
        request("GET", "k").send().expect(404, "NoSuchKey");
    }

    @Test
    void oneOf32RacingCreatesWins() {
        var admitted = new CyclicBarrier(32);
        List<Integer> statuses = Threads.runConcurrently(32, i -> {
            RequestBytes signed = request("PUT", "new")
                    .header("if-none-match", "*")
                    .header("expect", "100-continue")
                    .body("writer " + i)
                    .sign();
            try (RawConnection connection = SERVER.connect()) {
                // All are past the early check before any sends its body, so only the commit can decide.
                connection.write(signed.head()).read().expect(100);
                Unchecked.get(admitted::await);
                return connection.write(signed.body()).read().status();
            }
        });
        assertThat(statuses).containsOnly(200, 412).containsOnlyOnce(200);
        assertThat(get("new").text()).isEqualTo("writer " + statuses.indexOf(200));
    }
}
