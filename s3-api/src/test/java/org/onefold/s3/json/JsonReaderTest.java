package org.onefold.s3.json;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.onefold.s3.error.S3Error;
import org.onefold.s3.error.S3Exception;

class JsonReaderTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {"a": "hunter2",}           | line 1, column 16: a trailing comma
            {"a": ["hunter2",~  ]}      | line 1, column 17: a trailing comma
            {~  // hunter2~}            | line 2, column 3: a comment
            {"é": 1 /* hunter2 */}      | line 1, column 9: a comment
            {"a": 1}~# hunter2          | line 2, column 1: a comment
            {"a": 'hunter2'}            | line 1, column 7: a name or a string must be in double quotes
            {hunter2: 1}                | line 1, column 2: a name or a string must be in double quotes
            {"a": hunter2}              | a word is not in double quotes
            {"a": 1 "b": "hunter2"}     | line 1, column 9: a comma is missing
            {"a" "hunter2"}             | line 1, column 6: a colon is missing
            {"hunter2": 1,~"hunter2": 2} | a field appears twice
            {"a": "hunter2"             | the text ends before
            {} "hunter2"                | more text follows
            ["hunter2"]                 | one JSON object""")
    void anErrorNamesItsCauseAndPlaceAndQuotesNothing(String json, String message) {
        assertThatThrownBy(
                        () -> JsonReader.parseObject(json.replace('~', '\n').getBytes(UTF_8), S3Error.MALFORMED_POLICY))
                .isInstanceOf(S3Exception.class)
                .hasMessageContaining(message)
                .hasMessageNotContaining("hunter2");
    }
}
