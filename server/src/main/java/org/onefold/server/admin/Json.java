package org.onefold.server.admin;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.javalin.http.BadRequestResponse;
import io.javalin.http.Context;
import java.io.IOException;
import org.onefold.s3.error.S3Error;
import org.onefold.s3.json.JsonReader;

/**
 * Reads the admin API's JSON requests, and builds and sends its responses. Fields are written one by one, and not
 * mapped from Java classes, because their names are part of the stable API.
 */
final class Json {
    static final int MAX_BODY_BYTES = 64 << 10;

    private Json() {}

    /** Parses the request's body, which must be a JSON object that has no fields other than {@code fields}. */
    static JsonNode readBody(Context context, String... fields) throws IOException {
        byte[] body = context.bodyInputStream().readNBytes(MAX_BODY_BYTES + 1);
        if (body.length > MAX_BODY_BYTES) {
            throw new BadRequestResponse("the request body must not exceed " + MAX_BODY_BYTES + " bytes");
        }
        JsonNode json = JsonReader.parseObject(body, S3Error.INVALID_ARGUMENT);
        JsonReader.requireOnlyFields(json, S3Error.INVALID_ARGUMENT, fields);
        return json;
    }

    static String text(JsonNode json, String field, String defaultValue) {
        if (json.has(field) && !json.get(field).isTextual()) {
            throw new BadRequestResponse(field + " must be a string");
        }
        return json.path(field).asText(defaultValue);
    }

    static ObjectNode object() {
        return JsonNodeFactory.instance.objectNode();
    }

    static ArrayNode array() {
        return JsonNodeFactory.instance.arrayNode();
    }

    static void send(Context context, JsonNode body) {
        context.contentType("application/json").result((body + "\n").getBytes(UTF_8));
    }
}
