package org.onefold.s3.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.onefold.s3.error.S3Error;

/** Parses a JSON object. Duplicate fields are rejected, because parsers disagree on which value wins. */
public final class JsonReader {
    private static final int MAX_DEPTH = 16;
    private static final ObjectMapper MAPPER = JsonMapper.builder(JsonFactory.builder()
                    .streamReadConstraints(StreamReadConstraints.builder()
                            .maxNestingDepth(MAX_DEPTH)
                            .build())
                    .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                    .build())
            .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
            .build();

    private JsonReader() {}

    /**
     * Parses one JSON object, and rejects anything else with the given error, which never quotes the input. The caller
     * must limit the input's length.
     */
    public static JsonNode parseObject(byte[] text, S3Error malformed) {
        try {
            JsonNode root = MAPPER.readTree(text);
            if (root.isObject()) {
                return root;
            }
        } catch (JsonProcessingException e) {
            throw malformed.because(JsonErrors.describe(e, text, MAX_DEPTH));
        } catch (IOException e) {
            throw malformed.because("The JSON is malformed: it is not valid Unicode text.");
        }
        throw malformed.because("The document must be one JSON object.");
    }

    /** Rejects a value that is not an object, or that has a field other than {@code names}. */
    public static JsonNode requireOnlyFields(JsonNode object, S3Error malformed, String... names) {
        if (!object.isObject()) {
            throw malformed.because("Expected a JSON object with fields among " + List.of(names) + ".");
        }
        for (Map.Entry<String, JsonNode> field : object.properties()) {
            if (!List.of(names).contains(field.getKey())) {
                throw malformed.because(
                        "The field " + field.getKey() + " is unknown. The allowed fields are " + List.of(names) + ".");
            }
        }
        return object;
    }
}
