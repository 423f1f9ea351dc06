/** Layer 2: pure functions on bytes, with no I/O: compression, delta encoding and encryption. */
@NullMarked
package org.onefold.engine.internal.codec;

import org.jspecify.annotations.NullMarked;
