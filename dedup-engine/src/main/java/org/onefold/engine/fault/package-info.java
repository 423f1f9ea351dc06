/** The exceptions that a store throws. All are unchecked, so that none is mistaken for the caller's own I/O error. */
@NullMarked
package org.onefold.engine.fault;

import org.jspecify.annotations.NullMarked;
