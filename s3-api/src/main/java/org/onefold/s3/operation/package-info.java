/** The operations' wire form, one file for each family: from a request to a call of the store, and back. */
@NullMarked
package org.onefold.s3.operation;

import org.jspecify.annotations.NullMarked;
