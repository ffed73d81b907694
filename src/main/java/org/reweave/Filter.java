package org.reweave;

import org.reweave.compute.Kernels;
import org.reweave.image.VideoFormat;
import org.reweave.pipeline.Stage;
import org.reweave.sparse.Efan;
import org.reweave.sparse.Fan;
import org.reweave.sparse.Interpolator;
import org.reweave.sparse.RebuildStage;

/** How a sparse stream is rebuilt. */
public enum Filter {
    /** Each sample spreads a Gaussian window; each frame is rebuilt alone. */
    EFAN,
    /** The same result as {@link #EFAN}, by convolving whole frames. */
    FAN;

    Stage stage(VideoFormat format, Kernels kernels) {
        Interpolator interpolator =
                switch (this) {
                    case EFAN -> new Efan(kernels);
                    case FAN -> new Fan(kernels);
                };
        return new RebuildStage(format, interpolator, kernels.workers());
    }
}
