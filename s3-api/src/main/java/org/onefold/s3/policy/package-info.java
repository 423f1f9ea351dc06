/**
 * Bucket policies in AWS's policy language. A policy is either fully understood or rejected, and is evaluated against a
 * request's condition values.
 */
@NullMarked
package org.onefold.s3.policy;

import org.jspecify.annotations.NullMarked;
