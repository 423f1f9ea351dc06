/** The delta codec: a segment as copies from its bases, and the literal bytes between them. It knows only arrays. */
@NullMarked
package org.onefold.engine.internal.codec.delta;

import org.jspecify.annotations.NullMarked;
