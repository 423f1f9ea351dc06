package org.onefold.s3.operation;

import org.onefold.s3.payload.XmlBodies;
import org.onefold.s3.push.Views;
import org.onefold.s3.store.Keyring;
import org.onefold.s3.store.S3Store;

/** What all requests share. */
public record Services(S3Store store, Keyring keys, XmlBodies xmlBodies, Views views) {}
