package org.onefold.s3.model;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.bytes.ByteSink;
import org.onefold.engine.bytes.ByteSource;
import org.onefold.s3.error.S3Error;

/**
 * The headers that are stored with an object and returned with it. Names are in lower case. Each character represents
 * one byte of the header, so that values in any encoding are returned exactly as sent.
 */
public record Metadata(SortedMap<String, String> headers) {
    /** The standard headers that are kept, and that a GET may override. */
    public static final List<String> CONTENT_HEADERS = List.of(
            "cache-control", "content-disposition", "content-encoding", "content-language", "content-type", "expires");

    public static final String REDIRECT = "x-amz-website-redirect-location";

    private static final String USER_PREFIX = "x-amz-meta-";

    private static final int MAX_USER_BYTES = 2048;
    private static final int MAX_BYTES = 8192;

    public Metadata {
        headers = Collections.unmodifiableSortedMap(new TreeMap<>(headers));
    }

    /** Selects the headers to store from a request's headers, whose names must be in lower case. */
    public static Metadata fromHeaders(Map<String, String> all) {
        SortedMap<String, String> stored = new TreeMap<>(all);
        stored.keySet()
                .removeIf(name ->
                        !name.startsWith(USER_PREFIX) && !CONTENT_HEADERS.contains(name) && !name.equals(REDIRECT));
        stored.computeIfPresent("content-encoding", (name, value) -> withoutFraming(value));
        int userBytes = 0;
        int bytes = 0;
        for (Map.Entry<String, String> header : stored.entrySet()) {
            int size = header.getKey().length() + header.getValue().length();
            bytes += size;
            userBytes += header.getKey().startsWith(USER_PREFIX) ? size - USER_PREFIX.length() : 0;
        }
        if (userBytes > MAX_USER_BYTES || bytes > MAX_BYTES) {
            throw S3Error.METADATA_TOO_LARGE.because(
                    "User metadata may take " + MAX_USER_BYTES + " bytes, and all stored headers " + MAX_BYTES
                            + "; these take " + userBytes + " and " + bytes + ".");
        }
        return new Metadata(stored);
    }

    /** Removes {@code aws-chunked}, which describes the request and not the object. */
    private static @Nullable String withoutFraming(String encodings) {
        String rest = Arrays.stream(encodings.split(",", -1))
                .filter(encoding -> !encoding.strip().equalsIgnoreCase("aws-chunked"))
                .collect(Collectors.joining(","))
                .strip();
        return rest.isEmpty() ? null : rest;
    }

    /** A redirect belongs to one object, so a copy takes it from the request and never from its source. */
    public Metadata withRedirectOf(Metadata request) {
        SortedMap<String, String> changed = new TreeMap<>(headers);
        changed.compute(REDIRECT, (name, old) -> request.headers.get(name));
        return new Metadata(changed);
    }

    public static Metadata read(ByteSource source) {
        return new Metadata(StringMapCodec.read(source));
    }

    public void writeTo(ByteSink sink) {
        StringMapCodec.write(sink, headers);
    }
}
