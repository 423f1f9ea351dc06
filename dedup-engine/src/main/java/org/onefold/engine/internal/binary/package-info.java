/** The primitives of every stored record: big-endian integers, varints, sized bytes, and the header of a file. */
@NullMarked
package org.onefold.engine.internal.binary;

import org.jspecify.annotations.NullMarked;
