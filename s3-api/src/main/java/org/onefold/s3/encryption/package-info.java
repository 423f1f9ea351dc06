/** Encryption under a customer's key (SSE-C). It happens before the engine sees a byte, so such data shares nothing. */
@NullMarked
package org.onefold.s3.encryption;

import org.jspecify.annotations.NullMarked;
