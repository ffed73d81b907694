package org.reweave.exemplar;

import java.util.function.DoubleConsumer;
import org.reweave.compute.Exemplars;

/** Copies exemplars into a hole until it is filled. */
interface FillLoop {
    /** There is at least one exemplar. The progress is told the share that is filled. */
    void fill(FillState state, Exemplars exemplars, DoubleConsumer progress);

    /** See {@link PatchDistance#margin}. */
    int margin(int patch);
}
