/** Layer 4: segment records. How they are encoded, appended to packs, located, read and verified. */
@NullMarked
package org.onefold.engine.internal.storage;

import org.jspecify.annotations.NullMarked;
