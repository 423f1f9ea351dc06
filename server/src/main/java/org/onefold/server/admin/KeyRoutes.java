package org.onefold.server.admin;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.javalin.http.BadRequestResponse;
import io.javalin.http.ConflictResponse;
import io.javalin.http.Context;
import io.javalin.http.HttpStatus;
import io.javalin.http.NotFoundResponse;
import java.io.IOException;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.onefold.s3.auth.AccessKey;
import org.onefold.s3.model.BucketName;
import org.onefold.s3.model.KeyGrant;
import org.onefold.s3.store.AccessKeyStore;

/** Lists, creates and deletes access keys. A secret appears only once, in the response that creates its key. */
final class KeyRoutes {

    private final AccessKeyStore keys;

    KeyRoutes(AccessKeyStore keys) {
        this.keys = keys;
    }

    void list(Context context) {
        ArrayNode list = Json.array();
        keys.list().forEach(key -> list.add(describe(key)));
        Json.send(context, list);
    }

    void create(Context context) throws IOException {

        AccessKey key = parse(Json.readBody(context, "name", "accessKey", "secretKey", "admin", "grants"));
        if (!keys.add(key)) {
            throw new ConflictResponse("the key " + key.id() + " already exists");
        }
        Json.send(context.status(HttpStatus.CREATED), describe(key).put("secretKey", key.secret()));
    }

    void delete(Context context) {
        String id = context.pathParam("accessKey");
        if (keys.isRoot(id)) {
            throw new ConflictResponse(
                    "the root key cannot be deleted; to replace it, restart the server with another root key");
        }
        Optional<AccessKey> key = keys.find(id);
        if (key.isEmpty() || !keys.remove(id)) {
            throw new NotFoundResponse("there is no key " + id);
        }
        Json.send(context, describe(key.get()));
    }

    private static AccessKey parse(JsonNode json) {

        if ((json.has("admin") && !json.get("admin").isBoolean())
                || (json.has("grants") && !json.get("grants").isObject())) {
            throw new BadRequestResponse(
                    "admin must be true or false, and grants must be an object such as {\"BUCKET\": \"read\"}");
        }
        Map<BucketName, KeyGrant> grants = new HashMap<>();
        json.path("grants")
                .forEachEntry((bucket, grant) -> grants.put(new BucketName(bucket), KeyGrant.parse(grant.asText())));
        return new AccessKey(
                Json.text(json, "accessKey", RandomKeys.id()),
                Json.text(json, "secretKey", RandomKeys.secret()),
                Json.text(json, "name", ""),
                json.path("admin").asBoolean(),
                grants);
    }

    private ObjectNode describe(AccessKey key) {
        ObjectNode json = Json.object()
                .put("accessKey", key.id())
                .put("name", key.owner())
                .put("admin", key.admin())
                .put("root", keys.isRoot(key.id()));
        ObjectNode grants = json.putObject("grants");
        key.grants().entrySet().stream()
                .sorted(Comparator.comparing(grant -> grant.getKey().text()))
                .forEach(grant ->
                        grants.put(grant.getKey().text(), grant.getValue().toString()));
        return json;
    }
}
