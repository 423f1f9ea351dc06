package org.onefold.s3.store;

import java.util.List;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * One page of a listing.
 *
 * @param entries in order, including the common prefixes
 * @param truncated whether more entries follow
 */
public record ListPage<T>(List<ListPage.Entry<T>> entries, boolean truncated) {
    /** The entry after which the next page starts; null on the last page. */
    public @Nullable Entry<T> next() {
        return truncated ? entries.get(entries.size() - 1) : null;
    }

    public void forEachValue(BiConsumer<String, T> visitor) {
        for (Entry<T> entry : entries) {
            T value = entry.value();
            if (value != null) {
                visitor.accept(entry.name(), value);
            }
        }
    }

    public List<String> commonPrefixes() {
        return entries.stream()
                .filter(entry -> entry.value() == null)
                .map(Entry::name)
                .toList();
    }

    /** A key with its value, or a common prefix with none. */
    public record Entry<T>(String name, @Nullable T value) {}
}
