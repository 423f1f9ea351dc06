/**
 * A store of byte streams that keeps repeated data once. Start at {@link org.onefold.engine.Engine}.
 *
 * <p>The engine knows bytes, manifests and the accounts that refer to them. An application keeps its own names for them
 * in its own tables of the same catalog, so that a name and its reference change in one transaction.
 *
 * <p>The public API outside {@code internal} stays compatible in later releases, unless it is marked
 * {@link org.onefold.engine.internal.Internal}.
 */
@NullMarked
package org.onefold.engine;

import org.jspecify.annotations.NullMarked;
