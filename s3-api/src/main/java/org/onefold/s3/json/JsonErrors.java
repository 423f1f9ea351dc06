package org.onefold.s3.json;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.io.JsonEOFException;
import com.fasterxml.jackson.databind.exc.MismatchedInputException;

/**
 * Describes a JSON syntax error and its position. Jackson's own messages quote the input, which may contain a secret.
 */
final class JsonErrors {
    private JsonErrors() {}

    static String describe(JsonProcessingException error, byte[] text, int maxDepth) {
        JsonLocation location = error.getLocation();
        if (error instanceof StreamConstraintsException || location == null) {
            return "The JSON is malformed: it is nested more than " + maxDepth
                    + " deep, or a number in it is too long.";
        }
        int offset = (int) Math.max(0, Math.min(text.length, location.getByteOffset()));
        int comma = trailingComma(text, offset);
        if (comma >= 0) {
            return at(text, comma, "a trailing comma is not allowed before the closing " + (char) text[offset]);
        }
        return at(text, offset, cause(error, offset < text.length ? (char) text[offset] : ' '));
    }

    /** The offset of the comma, if only white space lies between it and a closing bracket at {@code offset}; else -1. */
    private static int trailingComma(byte[] text, int offset) {
        if (offset == text.length || (text[offset] != '}' && text[offset] != ']')) {
            return -1;
        }
        int before = offset - 1;
        while (before >= 0 && Character.isWhitespace(text[before])) {
            before--;
        }
        return before >= 0 && text[before] == ',' ? before : -1;
    }

    private static String cause(JsonProcessingException error, char found) {
        String message = String.valueOf(error.getOriginalMessage());
        if (error instanceof JsonEOFException || message.startsWith("Unexpected end-of-input")) {
            return "the text ends before a string, a list or an object is closed";
        } else if (message.startsWith("Duplicate field")) {
            return "a field appears twice";
        } else if (error instanceof MismatchedInputException) {
            return "more text follows the end of the object";
        } else if (message.startsWith("Unrecognized token")) {
            return "a word is not in double quotes";
        } else if (found == '/' || found == '#') {
            return "a comment is not allowed";
        } else if (found == '\'' || message.contains("double-quote")) {
            return "a name or a string must be in double quotes";
        } else if (message.contains("expecting comma")) {
            return "a comma is missing";
        } else if (message.contains("expecting a colon")) {
            return "a colon is missing";
        }
        return "a character is not allowed here";
    }

    private static String at(byte[] text, int offset, String cause) {
        String before = new String(text, 0, offset, UTF_8);
        long line = 1 + before.chars().filter(next -> next == '\n').count();
        int column = before.length() - before.lastIndexOf('\n');
        return "The JSON is malformed at line " + line + ", column " + column + ": " + cause + ".";
    }
}
