/** The ways in which a store fails. All are unchecked, so that they never pass for a caller's own I/O errors. */
@NullMarked
package org.onefold.engine.fault;

import org.jspecify.annotations.NullMarked;
