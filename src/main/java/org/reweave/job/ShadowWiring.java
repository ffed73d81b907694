package org.reweave.job;

import java.util.Optional;
import org.reweave.fault.Setting;
import org.reweave.image.VideoFormat;
import org.reweave.mask.MaskStage;
import org.reweave.mask.shadow.ShadowStage;
import org.reweave.pipeline.Stage;

/** Makes the stage that finds shadows, or says why it cannot. */
final class ShadowWiring {
    private ShadowWiring() {}

    static Optional<Stage> stageAfter(MaskStage masks, SelectionSpec selection, MaskWiring.Context context) {
        Run run = context.run();
        VideoFormat format = context.input().source().format();
        if (!masks.hasCasters()) {
            if (selection.shadows() && !selection.moving()) {
                run.warn(Setting.SHADOWS + " does nothing without a " + Setting.BOX + " or a " + Setting.MASK);
            }
            return Optional.empty();
        }
        if (context.input().source().isStill()) {
            run.warn("shadows are found by their motion, so in a picture they must be taken into the mask");
            return Optional.empty();
        }
        if (format.bounds().shortSide() < ShadowStage.LEAST_SIDE) {
            run.warn("the video is too small for its shadows to be found");
            return Optional.empty();
        }
        int lookahead = FillSettings.secondLookahead(format, context.lookahead(), run::warn);
        return Optional.of(new ShadowStage(format, context.kernels(), lookahead, run::warn));
    }
}
