/** Tests bucket settings: domains, deduplication modes, quotas and clones. */
@NullMarked
package org.onefold.it.settings;

import org.jspecify.annotations.NullMarked;
