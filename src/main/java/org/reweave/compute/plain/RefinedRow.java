package org.reweave.compute.plain;

import org.reweave.compute.Refine;
import org.reweave.image.Stretch;

/** What {@link Refine} makes of one row at a time. It is owned by one thread. */
public final class RefinedRow {
    private final Stretch base;
    private final Stretch trust;
    private final Refine.Evidence evidence;
    private int start;

    RefinedRow(Stretch base, Refine.Evidence evidence) {
        this.base = base;
        this.evidence = evidence;
        trust = new Stretch(
                evidence.trust(), evidence.sums().shiftX(), evidence.sums().shiftY());
    }

    void seek(int y) {
        base.seek(y);
        trust.seek(y);
        start = y * evidence.sums().plane().width();
    }

    float at(int x) {
        float weight = evidence.weights().plane().data()[start + x];
        float detail = (evidence.sums().plane().data()[start + x] - weight * base.at(x)) / (weight + evidence.prior());
        return base.at(x) + trust.at(x) * detail;
    }

    public Stretch base() {
        return base;
    }

    public Stretch trust() {
        return trust;
    }

    public Refine.Evidence evidence() {
        return evidence;
    }

    /** Where the row starts in the sums and the weights. */
    public int start() {
        return start;
    }
}
