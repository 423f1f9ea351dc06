/** Thread-safe access to LMDB: the catalog's implementation, and the environment that the index also uses. */
@NullMarked
package org.onefold.engine.internal.catalog.lmdb;

import org.jspecify.annotations.NullMarked;
