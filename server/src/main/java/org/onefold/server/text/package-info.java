/** Parses and formats human-readable text: files in common encodings, values with units, and tables. */
@NullMarked
package org.onefold.server.text;

import org.jspecify.annotations.NullMarked;
