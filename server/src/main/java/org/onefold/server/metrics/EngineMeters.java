package org.onefold.server.metrics;

import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.binder.MeterBinder;
import java.nio.file.Path;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import org.onefold.engine.Engine;
import org.onefold.engine.EngineCounters;

/** Metrics for the engine's activity and the state of its disk. */
record EngineMeters(Engine engine, Path dataDirectory) implements MeterBinder {
    @Override
    public void bindTo(MeterRegistry registry) {
        count(
                registry,
                "segments.known",
                "Segments of uploads that were already stored",
                EngineCounters::knownSegments);
        count(registry, "segments.new", "Segments that were stored", EngineCounters::newSegments);
        count(registry, "segments.deltas", "New segments that were stored as deltas", EngineCounters::deltas);
        count(registry, "segments.damaged", "Records of which no good copy was found", EngineCounters::damagedSegments);
        count(
                registry,
                "segments.healed",
                "Records rewritten from a copy or an upload",
                EngineCounters::healedSegments);
        count(registry, "pack.written.bytes", "Bytes of new segments in packs", EngineCounters::packBytes);
        count(
                registry,
                "catalog.written.bytes",
                "Bytes of keys and values put into the catalog",
                EngineCounters::catalogBytes);
        count(registry, "commits", "Changes that were made durable", EngineCounters::commits);

        gauge(
                registry,
                "memory.waiting",
                "Uploads and reads that wait for memory",
                () -> engine.counters().waitingForMemory());
        gauge(
                registry,
                "disk.full",
                "1 while new data is refused for lack of free space",
                () -> engine.isFull() ? 1 : 0);
        gauge(
                registry,
                "writing.stopped",
                "1 after a failed sync or a damaged catalog, until a restart",
                () -> engine.writingStopped().isPresent() ? 1 : 0);
        gauge(
                registry,
                "packs.missing",
                "Packs that the catalog needs, and that are missing or too short",
                engine::missingPacks);
        gauge(
                registry,
                "disk.free.bytes",
                "Free space on the data directory's file system",
                dataDirectory.toFile()::getUsableSpace);
        gauge(
                registry,
                "disk.size.bytes",
                "The size of the data directory's file system",
                dataDirectory.toFile()::getTotalSpace);
    }

    private void count(MeterRegistry registry, String name, String description, ToLongFunction<EngineCounters> figure) {
        FunctionCounter.builder("onefold." + name, engine, source -> (double) figure.applyAsLong(source.counters()))
                .description(description)
                .register(registry);
    }

    static void gauge(MeterRegistry registry, String name, String description, Supplier<Number> value) {
        Gauge.builder("onefold." + name, value).description(description).register(registry);
    }
}
