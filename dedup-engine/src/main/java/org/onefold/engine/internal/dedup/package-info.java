/** The way of an upload's bytes: cut, recognise, and store what is new. */
@NullMarked
package org.onefold.engine.internal.dedup;

import org.jspecify.annotations.NullMarked;
