package org.onefold.server.admin;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.javalin.http.Context;
import io.javalin.http.HttpStatus;
import java.util.Objects;
import org.onefold.s3.http.Query;
import org.onefold.s3.model.DeleteConditions;
import org.onefold.s3.model.Limits;
import org.onefold.s3.model.Retention;
import org.onefold.s3.model.VersionId;
import org.onefold.s3.store.Attributes;
import org.onefold.s3.store.Deletion;
import org.onefold.s3.store.ListQuery;
import org.onefold.s3.store.Makeup;
import org.onefold.s3.store.Page;
import org.onefold.s3.store.S3Store;
import org.onefold.s3.store.Selector;
import org.onefold.s3.store.Version;
import org.onefold.server.advice.BucketAdvice;

/** Lists, describes and deletes the objects of any bucket. */
final class ObjectRoutes {
    private static final int USUAL_ENTRIES = 100;
    private static final int USUAL_CELLS = 200;
    private static final int MOST_CELLS = 1000;

    private final S3Store store;

    ObjectRoutes(S3Store store) {
        this.store = store;
    }

    void list(Context context) {
        var request =
                ObjectRequest.of(context, store, "prefix", "delimiter", "after", "afterVersionId", "versions", "limit");
        Query query = request.query();
        var wanted = new ListQuery(
                query.text("prefix"),
                query.text("delimiter"),
                query.text("after"),
                request.count("limit", USUAL_ENTRIES, Limits.MOST_ENTRIES));
        Page<Version> page = QueryValues.flag(context, "versions")
                ? store.reads().listVersions(request.bucket(), wanted, VersionId.parse(query.get("afterVersionId")))
                : store.reads().list(request.bucket(), wanted);
        ObjectNode json = Json.object().put("truncated", page.truncated());
        ArrayNode entries = json.putArray("entries");
        for (Page.Entry<Version> entry : page.entries()) {
            Version version = entry.value();
            entries.add(version == null ? Json.object().put("prefix", entry.name()) : describe(entry.name(), version));
        }
        Json.send(context, json);
    }

    void show(Context context) {
        Selector selector = ObjectRequest.of(context, store, "key", "versionId").selector();
        Json.send(
                context, describe(selector.address().key().text(), store.reads().require(selector)));
    }

    void makeup(Context context) {
        var request = ObjectRequest.of(context, store, "key", "versionId", "cells");
        ArrayNode cells = Json.array();
        for (Makeup cell : store.reads().makeup(request.selector(), request.count("cells", USUAL_CELLS, MOST_CELLS))) {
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
        var deletion = new Deletion(request.address().key(), request.versionId(), DeleteConditions.NONE, false);
        store.writes().deleteOne(request.bucket(), deletion);
        context.status(HttpStatus.NO_CONTENT);
    }

    void advice(Context context) {
        BucketAdvice advice =
                BucketAdvice.of(store, ObjectRequest.of(context, store).bucket());
        ObjectNode json = Json.object().put("sampledObjects", advice.objects()).put("sampledBytes", advice.bytes());
        ArrayNode findings = json.putArray("findings");
        for (BucketAdvice.Finding finding : advice.findings()) {
            findings.addObject()
                    .put("looks", finding.opacity().label())
                    .put("advice", finding.opacity().advice())
                    .put("objects", finding.objects())
                    .put("bytes", finding.bytes())
                    .put("exampleKey", finding.exampleKey());
        }
        Json.send(context, json);
    }

    static ObjectNode describe(String key, Version version) {
        ObjectNode json = Json.object()
                .put("key", key)
                .put("versionId", version.id().text())
                .put("latest", version.isLatest())
                .put("deleteMarker", version.isMarker())
                .put("lastModified", version.lastModified().toString());
        if (!version.isMarker()) {
            Attributes attributes = version.object().attributes();
            Retention retention = attributes.lock().retention();
            json.put("bytes", version.length())
                    .put("etag", version.object().etag().bare())
                    .put("contentType", attributes.metadata().headers().get("content-type"))
                    .put("customerKey", attributes.encryption().isByCustomer())
                    .put(
                            "retainedUntil",
                            retention == null ? null : retention.until().toString())
                    .put("legalHold", Objects.equals(attributes.lock().legalHold(), true));
        }
        return json;
    }
}
