package org.reweave.link;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLongArray;

/** What a receiver has counted. Any thread may add to it or read it. */
final class LinkStatistics {
    private final AtomicLongArray counts = new AtomicLongArray(Kind.values().length);

    /** The names are keys of the JSON report. */
    enum Kind {
        DATAGRAMS,
        IGNORED_DATAGRAMS,
        LATE_OR_REPEATED_DATAGRAMS,
        SAMPLES,
        LOST_SAMPLES,
        LOST_FRAMES,
        RESTARTS
    }

    void add(Kind kind, long count) {
        counts.addAndGet(kind.ordinal(), count);
    }

    long of(Kind kind) {
        return counts.get(kind.ordinal());
    }

    Map<String, Number> report() {
        Map<String, Number> report = new LinkedHashMap<>();
        for (Kind kind : Kind.values()) {
            report.put(kind.name().toLowerCase(Locale.ROOT), of(kind));
        }
        report.put("loss", (double) of(Kind.LOST_SAMPLES) / Math.max(1, of(Kind.LOST_SAMPLES) + of(Kind.SAMPLES)));
        return report;
    }
}
