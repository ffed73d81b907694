package org.reweave;

import org.reweave.compute.Kernels;
import org.reweave.image.VideoFormat;
import org.reweave.link.StreamHeader;
import org.reweave.pipeline.Stage;
import org.reweave.sparse.Efan;
import org.reweave.sparse.Fan;
import org.reweave.sparse.Interpolator;
import org.reweave.sparse.RebuildStage;
import org.reweave.sparse.SingleFrameFilter;
import org.reweave.sparse.temporal.TemporalFilter;

/** How a sparse stream is rebuilt. */
public enum Filter {
    /** Each sample spreads a Gaussian window; each frame is rebuilt alone. */
    EFAN,
    /** The same result as {@link #EFAN}, by convolving whole frames. */
    FAN,
    /**
     * Sharpens each frame with the samples before it, as far as they still hold. A single picture gets {@link #EFAN}.
     */
    TEMPORAL;

    Stage stage(StreamHeader stream, Kernels kernels) {
        VideoFormat format = stream.format();
        if (this == TEMPORAL && !stream.still()) {
            return new RebuildStage(new TemporalFilter(format, stream.share(), kernels));
        }
        Interpolator interpolator = this == FAN ? new Fan(kernels) : new Efan(kernels);
        return new RebuildStage(new SingleFrameFilter(format, interpolator, kernels.workers()));
    }
}
