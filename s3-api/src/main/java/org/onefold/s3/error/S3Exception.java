package org.onefold.s3.error;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/** An error to be returned to the client. It has no stack trace, because it is a normal response and not a bug. */
public final class S3Exception extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final S3Error error;
    private final transient Map<String, String> details = new LinkedHashMap<>();
    private final transient Map<String, Object> headers = new LinkedHashMap<>();

    S3Exception(S3Error error, String message) {
        super(message, null, true, false);
        this.error = error;
    }

    /** Adds an element to the error's XML. */
    public S3Exception detail(String element, Object value) {
        details.put(element, value.toString());
        return this;
    }

    /** Adds a header to the error's response. */
    public S3Exception header(String name, Object value) {
        headers.put(name, value);
        return this;
    }

    public S3Error error() {
        return error;
    }

    @Override
    public String getMessage() {
        return requireNonNull(super.getMessage());
    }

    public Map<String, String> details() {
        return Collections.unmodifiableMap(details);
    }

    public Map<String, Object> headers() {
        return Collections.unmodifiableMap(headers);
    }
}
