/** S3's value types. Every instance is valid: parsing an invalid value throws the error that AWS returns for it. */
@NullMarked
package org.onefold.s3.model;

import org.jspecify.annotations.NullMarked;
