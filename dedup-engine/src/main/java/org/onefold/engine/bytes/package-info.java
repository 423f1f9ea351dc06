/** Byte slices, and the binary encoding of records. */
@NullMarked
package org.onefold.engine.bytes;

import org.jspecify.annotations.NullMarked;
