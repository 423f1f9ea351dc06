/** Layer 1: disk access, append-only pack files, file headers and small memory helpers. It knows nothing of segments. */
@NullMarked
package org.onefold.engine.internal.base;

import org.jspecify.annotations.NullMarked;
