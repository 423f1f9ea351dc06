package org.onefold.s3.route;

import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.onefold.s3.error.S3Error;
import org.onefold.s3.http.CopySource;
import org.onefold.s3.http.Query;
import org.onefold.s3.http.S3Request;

/** Finds a request's {@link Operation}. */
public final class OperationRouter {
    private static final Set<String> METHODS = Set.of("GET", "HEAD", "PUT", "POST", "DELETE");

    /** Parameters that presigners use in place of headers or for the signature. They do not select an operation. */
    private static final Pattern HEADER_LIKE =
            Pattern.compile("(?i)(x|content|response)-.*|cache-control|expires|AWSAccessKeyId|Signature");

    /** The subresources, and the parameters that change the target of a write or delete, in lower case. */
    private static final Set<String> RESERVED = Stream.concat(
                    Query.SUBRESOURCES.stream(), Stream.of("versionId", "partNumber"))
            .map(name -> name.toLowerCase(Locale.ROOT))
            .collect(Collectors.toUnmodifiableSet());

    private OperationRouter() {}

    public static Operation route(S3Request request) {
        if (request.method().equals(Operation.PREFLIGHT.verb)) {
            return Operation.PREFLIGHT;
        } else if (!METHODS.contains(request.method())) {
            throw S3Error.METHOD_NOT_ALLOWED.because("S3 has no operation with the method " + request.method() + ".");
        }
        Operation.Scope scope = Operation.Scope.of(request.target());
        String verb =
                request.method().equals("PUT") && request.header(CopySource.HEADER) != null ? "COPY" : request.method();
        String subresource = request.query().parameters().stream()
                .map(Map.Entry::getKey)
                .filter(Query.SUBRESOURCES::contains)
                .distinct()
                .collect(Collectors.joining("&"));
        for (Operation operation : Operation.values()) {
            if (operation.scope == scope && operation.verb.equals(verb) && operation.subresource.equals(subresource)) {
                rejectUnknownParameters(request, operation);
                UnsupportedFeatures.reject(request);
                return operation;
            }
        }
        String what = request.method() + " on "
                + (scope == Operation.Scope.OBJECT
                        ? "an object"
                        : scope == Operation.Scope.BUCKET ? "a bucket" : "the service");
        throw subresource.isEmpty()
                ? S3Error.METHOD_NOT_ALLOWED.because("S3 has no such " + what + ".")
                : S3Error.NOT_IMPLEMENTED.because(what + " with ?" + subresource + " is not implemented.");
    }

    /**
     * As at AWS, an application's own parameters are ignored. However, a request meant as a different operation must
     * not overwrite or delete an object. So S3's parameters are rejected if they have the wrong case or do not belong
     * to the operation. Unless the URL is presigned, a parameter without a value is rejected too, because that is how
     * AWS selects new operations.
     */
    private static void rejectUnknownParameters(S3Request request, Operation operation) {
        if (operation.verb.equals("GET") || operation.verb.equals("HEAD")) {
            return;
        }
        boolean presigned =
                request.query().has("X-Amz-Signature") || request.query().has("Signature");
        for (Map.Entry<String, String> parameter : request.query().parameters()) {
            String name = parameter.getKey();
            boolean known = name.equals(operation.subresource)
                    || HEADER_LIKE.matcher(name).matches()
                    || name.equals("versionId")
                    || (name.equals("partNumber") && operation.subresource.equals("uploadId"));
            if (!known
                    && (RESERVED.contains(name.toLowerCase(Locale.ROOT))
                            || (parameter.getValue().isEmpty() && !presigned))) {
                throw S3Error.NOT_IMPLEMENTED.because(operation.awsName() + " with ?" + name + " is not implemented.");
            }
        }
    }
}
