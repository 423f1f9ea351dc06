package org.onefold.s3.operation;

import org.onefold.s3.payload.XmlBodies;
import org.onefold.s3.push.ReadableSegmentsCache;
import org.onefold.s3.store.AccessKeyStore;
import org.onefold.s3.store.S3Store;

/** The services that all requests share. */
public record SharedServices(
        S3Store store, AccessKeyStore keys, XmlBodies xmlBodies, ReadableSegmentsCache readableSegmentsCache) {}
