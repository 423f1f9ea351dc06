package org.onefold.server.admin;

import io.javalin.http.BadRequestResponse;
import io.javalin.http.Context;
import io.javalin.http.Handler;
import io.javalin.http.HttpStatus;
import io.javalin.http.TooManyRequestsResponse;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Map;
import java.util.concurrent.Semaphore;
import org.eclipse.jetty.ee10.servlet.ServletContextRequest;
import org.onefold.s3.access.RequestAuthorizer;
import org.onefold.s3.error.S3Error;
import org.onefold.s3.http.PercentCoding;
import org.onefold.s3.model.ByteRange;
import org.onefold.s3.model.Metadata;
import org.onefold.s3.model.Preconditions;
import org.onefold.s3.operation.OwnerUpload;
import org.onefold.s3.route.Operation;
import org.onefold.s3.store.OpenObject;
import org.onefold.s3.store.S3Store;
import org.onefold.s3.store.Version;
import org.onefold.s3.store.VersionSelector;
import org.onefold.server.history.TrafficCounters;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Uploads and downloads, streamed. */
final class ContentRoutes {
    private static final Logger LOG = LoggerFactory.getLogger(ContentRoutes.class);

    /** Each holds one of the port's few threads for as long as it takes. */
    private static final int MAX_TRANSFERS = 8;

    private static final int COPY_BUFFER_BYTES = 1 << 20;

    private final S3Store store;
    private final TrafficCounters traffic;
    private final Semaphore transfers = new Semaphore(MAX_TRANSFERS);

    ContentRoutes(S3Store store, TrafficCounters traffic) {
        this.store = store;
        this.traffic = traffic;
    }

    Handler withTransferLimit(Handler transfer) {
        return context -> {
            if (!transfers.tryAcquire()) {
                throw new TooManyRequestsResponse(
                        MAX_TRANSFERS + " uploads and downloads are running on this port already");
            }
            try {
                transfer.handle(context);
            } finally {
                transfers.release();
            }
        };
    }

    void upload(Context context) {
        RequestAuthorizer authorizer = ObjectRequest.of(context, store, "key").authorize(Operation.PUT_OBJECT);
        long length = context.req().getContentLengthLong();
        if (length < 0) {
            throw S3Error.MISSING_CONTENT_LENGTH.because("An upload needs a Content-Length header.");
        }
        String type = context.header("Content-Type");
        Metadata metadata = Metadata.fromHeaders(type == null ? Map.of() : Map.of("content-type", type));
        try {
            Version version = OwnerUpload.put(
                    store,
                    authorizer.destination(Preconditions.NONE),
                    metadata,
                    length,
                    context.req().getInputStream());
            traffic.add(length, 0);
            Json.send(
                    context.status(HttpStatus.CREATED),
                    ObjectRoutes.describe(authorizer, authorizer.address().key().text(), version));
        } catch (IOException e) {
            throw new BadRequestResponse("the upload broke off, and nothing was stored");
        }
    }

    void download(Context context) {
        VersionSelector selector = ObjectRequest.of(context, store, "key", "versionId", "token")
                .authorize(Operation.GET_OBJECT)
                .selector();
        String key = selector.address().key().text();
        try (OpenObject object = store.reads().open(selector, false, null)) {
            long length = object.body().length();
            // Whatever the object says it is, a browser saves it; and the port's policy would let nothing in it run.
            context.contentType("application/octet-stream")
                    .header(
                            "Content-Disposition",
                            "attachment; filename*=UTF-8''"
                                    + PercentCoding.encode(key.substring(key.lastIndexOf('/') + 1)));
            context.res().setContentLengthLong(length);
            try {
                copyBuffered(object, context.res().getOutputStream());
                traffic.add(0, length);
            } catch (IOException | RuntimeException e) {
                if (!(e instanceof IOException)) {
                    LOG.error(
                            "broke off a download from {}: {}",
                            selector.address().bucket().name(),
                            e.getMessage());
                }
                // So that the client cannot take what it has for the whole.
                ServletContextRequest.getServletContextRequest(context.req())
                        .getServletChannel()
                        .abort(e);
            }
        }
    }

    /** So that the engine's memory for reading is not held while the client is slow. */
    private static void copyBuffered(OpenObject object, OutputStream out) throws IOException {
        long length = object.body().length();
        var buffer = new ByteArrayOutputStream((int) Math.min(length, COPY_BUFFER_BYTES));
        for (long offset = 0; offset < length; offset += COPY_BUFFER_BYTES) {
            buffer.reset();
            object.copyTo(buffer, new ByteRange(offset, Math.min(COPY_BUFFER_BYTES, length - offset)));
            buffer.writeTo(out);
        }
    }
}
