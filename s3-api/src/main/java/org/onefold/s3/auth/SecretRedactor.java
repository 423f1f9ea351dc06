package org.onefold.s3.auth;

import java.util.regex.Pattern;

/** Keeps a customer's encryption key out of the text that an error quotes, since clients log their errors. */
final class SecretRedactor {
    private static final Pattern CUSTOMER_KEY = Pattern.compile("(?i)(encryption-customer-key[:=])[^&\\n]*");

    private SecretRedactor() {}

    static String redactCustomerKey(String signedText) {
        return CUSTOMER_KEY.matcher(signedText).replaceAll("$1(hidden)");
    }
}
