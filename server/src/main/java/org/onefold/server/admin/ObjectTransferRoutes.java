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
import org.onefold.s3.operation.PreauthorizedPut;
import org.onefold.s3.route.Operation;
import org.onefold.s3.store.OpenObject;
import org.onefold.s3.store.S3Store;
import org.onefold.s3.store.Version;
import org.onefold.s3.store.VersionSelector;
import org.onefold.server.history.TrafficCounters;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Streams object uploads and downloads through the admin port. */
final class ObjectTransferRoutes {
    private static final Logger LOG = LoggerFactory.getLogger(ObjectTransferRoutes.class);

    /** Each transfer occupies one of the admin port's few threads until it ends. */
    private static final int MAX_TRANSFERS = 8;

    private static final int COPY_BUFFER_BYTES = 1 << 20;

    private final S3Store store;
    private final TrafficCounters traffic;
    private final Semaphore transfers = new Semaphore(MAX_TRANSFERS);

    ObjectTransferRoutes(S3Store store, TrafficCounters traffic) {
        this.store = store;
        this.traffic = traffic;
    }

    Handler withTransferLimit(Handler transfer) {
        return context -> {
            if (!transfers.tryAcquire()) {
                throw new TooManyRequestsResponse(MAX_TRANSFERS
                        + " uploads and downloads are already running on the admin port; try again later");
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
            Version version = PreauthorizedPut.put(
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
            throw new BadRequestResponse("the upload was interrupted, and nothing was stored");
        }
    }

    void download(Context context) {
        VersionSelector selector = ObjectRequest.of(context, store, "key", "versionId", "token")
                .authorize(Operation.GET_OBJECT)
                .selector();
        String key = selector.address().key().text();
        try (OpenObject object = store.reads().open(selector, false, null)) {
            long length = object.body().length();
            // Ignores the object's content type, so that a browser always saves the file. The port's content security
            // policy would also prevent any script in it from running.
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
                            "broke off a download from the bucket {}: {}",
                            selector.address().bucket().name(),
                            e.getMessage());
                }
                // Aborts the connection, so that the client cannot mistake a partial download for a complete one.
                ServletContextRequest.getServletContextRequest(context.req())
                        .getServletChannel()
                        .abort(e);
            }
        }
    }

    /** Reads one buffer at a time, so that the engine's read memory is not held while a slow client receives it. */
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
