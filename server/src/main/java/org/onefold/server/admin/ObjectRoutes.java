package org.onefold.server.admin;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.javalin.http.Context;
import io.javalin.http.HttpStatus;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import org.onefold.s3.access.RequestAuthorizer;
import org.onefold.s3.http.Query;
import org.onefold.s3.model.DeletePreconditions;
import org.onefold.s3.model.ObjectKey;
import org.onefold.s3.model.Retention;
import org.onefold.s3.model.S3Limits;
import org.onefold.s3.model.VersionId;
import org.onefold.s3.policy.Action;
import org.onefold.s3.route.Operation;
import org.onefold.s3.store.ListPage;
import org.onefold.s3.store.ListQuery;
import org.onefold.s3.store.S3Store;
import org.onefold.s3.store.StorageBreakdown;
import org.onefold.s3.store.Version;
import org.onefold.s3.store.VersionSelector;
import org.onefold.s3.store.WriteAttributes;
import org.onefold.server.advice.BucketAdvice;

/** Lists, describes and deletes objects. */
final class ObjectRoutes {
    private static final int DEFAULT_ENTRIES = 100;
    private static final int DEFAULT_CELLS = 200;
    private static final int MAX_CELLS = 1000;

    private final S3Store store;

    ObjectRoutes(S3Store store) {
        this.store = store;
    }

    void list(Context context) {
        var request =
                ObjectRequest.of(context, store, "prefix", "delimiter", "after", "afterVersionId", "versions", "limit");
        Query query = request.query();
        var listQuery = new ListQuery(
                query.text("prefix"),
                query.text("delimiter"),
                query.text("after"),
                request.count("limit", DEFAULT_ENTRIES, S3Limits.MAX_ENTRIES));
        boolean versions = QueryParameters.flag(context, "versions");
        RequestAuthorizer authorizer = request.authorization()
                .authorize(
                        versions ? Operation.LIST_OBJECT_VERSIONS : Operation.LIST_OBJECTS_V2,
                        request.bucket().name(),
                        "",
                        Map.of(
                                "prefix",
                                listQuery.prefix(),
                                "delimiter",
                                listQuery.delimiter(),
                                "max-keys",
                                String.valueOf(listQuery.maxEntries())));
        ListPage<Version> page = versions
                ? store.reads()
                        .listVersions(authorizer.bucket(), listQuery, VersionId.parse(query.get("afterVersionId")))
                : store.reads().list(authorizer.bucket(), listQuery);
        ObjectNode json = Json.object().put("truncated", page.truncated());
        ArrayNode entries = json.putArray("entries");
        for (ListPage.Entry<Version> entry : page.entries()) {
            Version version = entry.value();
            entries.add(
                    version == null
                            ? Json.object().put("prefix", entry.name())
                            : describe(authorizer, entry.name(), version));
        }
        Json.send(context, json);
    }

    void show(Context context) {
        RequestAuthorizer authorizer =
                ObjectRequest.of(context, store, "key", "versionId").authorize(Operation.HEAD_OBJECT);
        Json.send(
                context,
                describe(
                        authorizer,
                        authorizer.address().key().text(),
                        store.reads().require(authorizer.selector())));
    }

    void makeup(Context context) {
        var request = ObjectRequest.of(context, store, "key", "versionId", "cells");
        ArrayNode cells = Json.array();
        VersionSelector selector = request.authorize(Operation.GET_OBJECT).selector();
        for (StorageBreakdown cell :
                store.reads().storageBreakdown(selector, request.count("cells", DEFAULT_CELLS, MAX_CELLS))) {
            cells.addObject()
                    .put("newBytes", cell.newBytes())
                    .put("repeatedBytes", cell.repeatedBytes())
                    .put("deltaBytes", cell.deltaBytes())
                    .put("apartBytes", cell.apartBytes());
        }
        Json.send(context, cells);
    }

    void delete(Context context) {
        var request = ObjectRequest.of(context, store, "key", "versionId");
        RequestAuthorizer authorizer = request.authorize(Operation.DELETE_OBJECT);
        store.writes()
                .deleteOne(
                        authorizer.bucket(),
                        authorizer.deleteRequest(
                                authorizer.address().key(), request.versionId(), DeletePreconditions.NONE));
        context.status(HttpStatus.NO_CONTENT);
    }

    void advice(Context context) {
        var request = ObjectRequest.of(context, store);
        RequestAuthorizer authorizer = request.authorization()
                .authorize(Operation.LIST_OBJECTS_V2, request.bucket().name());
        BucketAdvice advice = BucketAdvice.of(
                store,
                authorizer.bucket(),
                (key, version) -> authorizer.allowsOnVersion(Action.GET_OBJECT, key, version));
        ObjectNode json = Json.object().put("sampledObjects", advice.objects()).put("sampledBytes", advice.bytes());
        ArrayNode findings = json.putArray("findings");
        for (BucketAdvice.Finding finding : advice.findings()) {
            findings.addObject()
                    .put("looks", finding.opaqueFormat().label())
                    .put("advice", finding.opaqueFormat().advice())
                    .put("objects", finding.objects())
                    .put("bytes", finding.bytes())
                    .put("exampleKey", finding.exampleKey());
        }
        Json.send(context, json);
    }

    /** Describes a version. Omits the content type and the object lock if the caller lacks permission to read them. */
    static ObjectNode describe(RequestAuthorizer authorizer, String key, Version version) {
        ObjectNode json = Json.object()
                .put("key", key)
                .put("versionId", version.id().text())
                .put("latest", version.isLatest())
                .put("deleteMarker", version.isDeleteMarker())
                .put("lastModified", version.lastModified().toString());
        if (!version.isDeleteMarker()) {
            WriteAttributes attributes = version.object().attributes();
            Predicate<Action> isAllowed = action -> authorizer.allowsOnVersion(action, new ObjectKey(key), version);
            Retention retention = isAllowed.test(Action.GET_OBJECT_RETENTION)
                    ? attributes.lock().retention()
                    : null;
            json.put("bytes", version.length())
                    .put("etag", version.object().etag().bare())
                    .put(
                            "contentType",
                            isAllowed.test(Action.GET_OBJECT)
                                    ? attributes.metadata().headers().get("content-type")
                                    : null)
                    .put("customerKey", attributes.encryption().isSseC())
                    .put(
                            "retainedUntil",
                            retention == null ? null : retention.until().toString())
                    .put(
                            "legalHold",
                            Objects.equals(attributes.lock().legalHold(), true)
                                    && isAllowed.test(Action.GET_OBJECT_LEGAL_HOLD));
        }
        return json;
    }
}
