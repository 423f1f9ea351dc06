package org.onefold.s3.operation;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.onefold.s3.cors.CorsConfiguration;
import org.onefold.s3.error.S3Error;
import org.onefold.s3.lifecycle.LifecycleConfiguration;
import org.onefold.s3.store.BucketDocument;

/** The CORS and lifecycle operations, and the get and delete operations that all bucket documents share. */
final class BucketConfigurationOperations {
    private static final String MINIMUM_SIZE_HEADER = "x-amz-transition-default-minimum-object-size";
    private static final String DEFAULT_MINIMUM_SIZE = "all_storage_classes_128K";
    private static final List<String> MINIMUM_SIZES = List.of(DEFAULT_MINIMUM_SIZE, "varies_by_storage_class");
    private static final Set<BucketDocument> LIFECYCLE_DOCUMENTS =
            Set.of(BucketDocument.LIFECYCLE, BucketDocument.TRANSITION_MINIMUM_SIZE);

    private BucketConfigurationOperations() {}

    static void putCors(OperationContext context) {
        context.store()
                .documents()
                .put(
                        context.bucket(),
                        BucketDocument.CORS,
                        context.xmlBodies()
                                .require(
                                        context.payload(),
                                        CorsConfiguration.ROOT,
                                        CorsConfiguration.MAX_BYTES,
                                        CorsConfiguration::validateAndEncode));
    }

    /**
     * Only validates the preflight. The dispatcher has already added the CORS headers, as it does for every response.
     */
    static void preflight(OperationContext context) {
        if (context.header("origin") == null || context.header(CorsConfiguration.REQUEST_METHOD) == null) {
            throw S3Error.BAD_REQUEST.because("A preflight needs Origin and Access-Control-Request-Method.");
        } else if (CorsConfiguration.headers(context.store(), context.request()).isEmpty()) {
            throw S3Error.ACCESS_FORBIDDEN.because(
                    "No CORS rule of this bucket allows this origin, method and headers.");
        }
    }

    static void putLifecycle(OperationContext context) {
        String sent = requireNonNullElse(context.header(MINIMUM_SIZE_HEADER), "");
        String minimumSize = sent.isEmpty() ? DEFAULT_MINIMUM_SIZE : sent;
        if (!MINIMUM_SIZES.contains(minimumSize)) {
            throw S3Error.INVALID_REQUEST.because(MINIMUM_SIZE_HEADER + " must be one of " + MINIMUM_SIZES + ".");
        }
        byte[] rules = context.parseXml(LifecycleConfiguration.ROOT, LifecycleConfiguration::validateAndEncode);
        context.store()
                .documents()
                .replace(
                        context.bucket(),
                        LIFECYCLE_DOCUMENTS,
                        Map.of(
                                BucketDocument.LIFECYCLE,
                                rules,
                                BucketDocument.TRANSITION_MINIMUM_SIZE,
                                minimumSize.getBytes(US_ASCII)));
        context.exchange().header(MINIMUM_SIZE_HEADER, minimumSize);
    }

    static void getLifecycle(OperationContext context) throws IOException {
        context.exchange()
                .header(
                        MINIMUM_SIZE_HEADER,
                        context.store()
                                .documents()
                                .text(context.bucket(), BucketDocument.TRANSITION_MINIMUM_SIZE)
                                .map(text -> new String(text, US_ASCII))
                                .orElse(DEFAULT_MINIMUM_SIZE));
        getDocument(context, BucketDocument.LIFECYCLE, S3Error.NO_SUCH_LIFECYCLE_CONFIGURATION);
    }

    static void deleteLifecycle(OperationContext context) {
        context.store().documents().replace(context.bucket(), LIFECYCLE_DOCUMENTS, Map.of());
        context.respondNoContent();
    }

    /** Responds with the stored XML document, or throws the error {@code absent} if there is none. */
    static void getDocument(OperationContext context, BucketDocument kind, S3Error absent) throws IOException {
        context.exchange()
                .sendXml(context.store()
                        .documents()
                        .text(context.bucket(), kind)
                        .orElseThrow(() -> absent.because("The bucket has no such configuration.")
                                .detail("BucketName", context.bucket().name())));
    }

    static void deleteDocument(OperationContext context, BucketDocument kind) {
        context.store().documents().put(context.bucket(), kind, null);
        context.respondNoContent();
    }
}
