/** Encryption at rest. It comes after deduplication and compression, so it changes no ratio. */
@NullMarked
package org.onefold.engine.internal.codec.crypto;

import org.jspecify.annotations.NullMarked;
