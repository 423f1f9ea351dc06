/**
 * A store of byte streams that keeps repeated data once. Start at {@link org.onefold.engine.Engine}.
 *
 * <p>The engine knows bytes, manifests and the accounts that refer to them. A program keeps its own names for them in
 * its own tables of the same catalog, so that a name and its reference change in one transaction.
 */
@NullMarked
package org.onefold.engine;

import org.jspecify.annotations.NullMarked;
