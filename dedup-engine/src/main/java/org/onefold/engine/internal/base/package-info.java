/** The primitives of every stored record: big-endian integers, varints, sized bytes, and the header of a file. */
@NullMarked
package org.onefold.engine.internal.base;

import org.jspecify.annotations.NullMarked;
