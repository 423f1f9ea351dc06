package org.onefold.it.failure;

import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Counts what happened, by name. Thread-safe. */
final class EventCounts {
    private final Map<String, Long> counts = new TreeMap<>();

    void add(String name) {
        add(name, 1);
    }

    synchronized void add(String name, long count) {
        counts.merge(name, count, Long::sum);
    }

    synchronized long get(String name) {
        return counts.getOrDefault(name, 0L);
    }

    @Override
    public synchronized String toString() {
        return counts.entrySet().stream()
                .map(count -> "%,14d %s%n".formatted(count.getValue(), count.getKey()))
                .collect(Collectors.joining());
    }
}
