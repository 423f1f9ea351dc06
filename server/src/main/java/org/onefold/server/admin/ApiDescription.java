package org.onefold.server.admin;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import io.javalin.http.Context;
import java.io.IOException;
import java.io.InputStream;

/** Serves the OpenAPI description, which is kept as YAML for those who edit it. */
final class ApiDescription {
    private ApiDescription() {}

    static void send(Context context) throws IOException {
        try (InputStream yaml = requireNonNull(ApiDescription.class.getResourceAsStream("openapi.yaml"))) {
            Json.send(context, new YAMLMapper().readTree(yaml));
        }
    }
}
