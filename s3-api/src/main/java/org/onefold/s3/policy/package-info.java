/** Bucket policies: AWS's language, parsed whole or refused, and evaluated against the facts of a request. */
@NullMarked
package org.onefold.s3.policy;

import org.jspecify.annotations.NullMarked;
