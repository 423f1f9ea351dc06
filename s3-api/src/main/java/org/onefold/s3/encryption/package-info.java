/**
 * Encryption with customer-provided keys (SSE-C). Data is encrypted before it reaches the engine, so it is never
 * deduplicated.
 */
@NullMarked
package org.onefold.s3.encryption;

import org.jspecify.annotations.NullMarked;
