package org.reweave.compute.plain;

import org.reweave.compute.Refine;
import org.reweave.image.BilinearUpsampler;

/** What {@link Refine} makes of one row at a time. It is owned by one thread. */
public final class RefinedRow {
    private final BilinearUpsampler base;
    private final BilinearUpsampler confidence;
    private final Refine.Evidence evidence;
    private int start;

    RefinedRow(BilinearUpsampler base, Refine.Evidence evidence) {
        this.base = base;
        this.evidence = evidence;
        confidence = BilinearUpsampler.forGrid(
                evidence.confidence(), evidence.sums().shiftX(), evidence.sums().shiftY());
    }

    void seek(int y) {
        base.seek(y);
        confidence.seek(y);
        start = y * evidence.sums().plane().width();
    }

    float at(int x) {
        float weight = evidence.weights().plane().data()[start + x];
        float detail = (evidence.sums().plane().data()[start + x] - weight * base.at(x)) / (weight + evidence.prior());
        return base.at(x) + confidence.at(x) * detail;
    }

    public BilinearUpsampler base() {
        return base;
    }

    public BilinearUpsampler confidence() {
        return confidence;
    }

    public Refine.Evidence evidence() {
        return evidence;
    }

    /** Where the row starts in the sums and the weights. */
    public int start() {
        return start;
    }
}
