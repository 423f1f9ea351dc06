/** Layer 3: the transactional key-value catalog, group commit, number sequences and the store's descriptor. */
@NullMarked
package org.onefold.engine.internal.catalog;

import org.jspecify.annotations.NullMarked;
